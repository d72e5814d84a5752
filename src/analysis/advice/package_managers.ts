/** The commands of npm and its like, and how to tell which one a project uses. */

import { inspect, readHead } from "../../core/port/calls.ts";
import type { FsHost } from "../../core/port/fs_host.ts";
import type { Task } from "../../core/port/task.ts";
import type { Problem } from "../problems/problem.ts";
import { findFirst } from "../../core/resolver/find.ts";
import { childSearch, type Search } from "../../core/resolver/search.ts";
import { decodeUtf8 } from "../../system/runtime/utf8.ts";
import { commandLine } from "../shells/user_shell.ts";

export interface PackageManager {
  /** Matches its value of `packageManager` in package.json. */
  readonly field: RegExp;
  /** The npm package that installs it, if that has another name. */
  readonly package?: string;
  /** The first major version that works only after its install script, which npm 12 must be told to run. */
  readonly needsScriptSince?: number;
  readonly lockFiles: readonly string[];
  /** What the start of its lock file holds, where two have the same name. */
  readonly lockText?: string;
  /** Runs a program of a `node_modules/.bin`. Yarn 2 and later have nothing that finds every such program. */
  readonly exec?: string;
  /** Whether `exec` is sure to find only the programs of the package in the current directory. */
  readonly execsInPackageOnly?: boolean;
  /** Installs devDependencies too, whatever NODE_ENV says. */
  readonly install: string;
}

export const NPM: PackageManager = {
  field: /^npm@/,
  lockFiles: ["package-lock.json"],
  exec: "npx",
  install: "npm install --include=dev",
};

const MANAGERS: readonly PackageManager[] = [
  {
    field: /^pnpm@/,
    needsScriptSince: 12,
    lockFiles: ["pnpm-lock.yaml"],
    exec: "pnpm exec",
    execsInPackageOnly: true,
    install: "pnpm install --prod=false",
  },
  {
    field: /^yarn@(?![01]\.)/,
    package: "@yarnpkg/cli-dist",
    lockFiles: ["yarn.lock"],
    lockText: "__metadata:",
    install: "yarn install",
  },
  {
    field: /^yarn@/,
    lockFiles: ["yarn.lock"],
    // `yarn exec` would take the program's flags for its own.
    exec: "yarn run",
    execsInPackageOnly: true,
    install: "yarn install --production=false",
  },
  {
    field: /^bun@/,
    needsScriptSince: 0,
    lockFiles: ["bun.lock", "bun.lockb"],
    exec: "bunx",
    install: "bun install",
  },
  NPM,
];

function managerNamedBy(field: string): PackageManager | undefined {
  return MANAGERS.find((it) => it.field.test(field));
}

/** The manager that the value of `packageManager` names, or else the one with a lock file at this prefix. */
export function* managerAt(
  host: FsHost,
  prefix: string,
  field: unknown,
): Task<PackageManager | undefined> {
  const named = typeof field === "string" && managerNamedBy(field);
  if (named) return named;
  for (const manager of MANAGERS) {
    const { lockFiles, lockText } = manager;
    for (const path of lockFiles.map((it) => prefix + it)) {
      if ((yield* inspect(host, path))?.kind !== "file") continue;
      const start = lockText && decodeUtf8(yield* readHead(host, path, 512));
      if (!lockText || start!.includes(lockText)) return manager;
    }
  }
}

/** The problem of a missing command, if it is the manager that `field`, the `packageManager` of `file`, names. */
export function* missingManager(
  search: Search,
  command: string,
  file: string,
  field: string,
): Task<Problem | undefined> {
  // Take only a plain version: the field may also be a URL, with a password or with any package behind it.
  const [, name, version] =
    /^(\w+)@(\d{1,4}\.\d+\.\d+(?:-[\w.]+)?)(?:\+|$)/.exec(field) ?? [];
  const manager = managerNamedBy(field);
  if (!manager || name !== command.replace(/\.(?:cmd|exe)$/, "")) return;
  // Give npm the major version alone. It would take `9.15.0-rc.tgz` for a file of the project, and install that.
  const major = parseInt(version, 10);
  const needsScript = major >= (manager.needsScriptSince ?? Infinity);
  // Advise npm, not Corepack: Node 25 dropped that, and older copies reject today's signatures.
  const install = commandLine(search, [
    ...["npm", "install", "--global"],
    ...needsScript ? [`--allow-scripts=${name}`] : [],
    `${manager.package ?? name}@${major}`,
  ]);
  const hasNpm = yield* findFirst(childSearch(search), ["npm"]);
  return {
    code: "missing-dependency",
    subject: command,
    message:
      `${file} asks for ${name} ${version} in its packageManager field, and ${name} is not installed`,
    fix: hasNpm ? install : `install it; with npm, that is: ${install}`,
  };
}
