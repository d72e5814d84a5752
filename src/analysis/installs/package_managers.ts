/** The commands of npm and its like, and how to tell which one a project uses. */

import { inspect, readPart } from "../../core/port/calls.ts";
import type { FsHost } from "../../core/port/fs_host.ts";
import type { Task } from "../../core/port/task.ts";
import { decodeUtf8 } from "../../system/runtime/utf8.ts";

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
  /** Writes the links and launchers in `node_modules/.bin` again. Yarn 2 and later have no such command. */
  readonly relink?: string;
  /**
   * The commands that run an install script, whether the manager has blocked it or `--ignore-scripts`
   * has. One may fail where the other works. `NAME` stands for the package.
   */
  readonly allowScript?: readonly string[];
}

export const NPM: PackageManager = {
  field: /^npm@/,
  lockFiles: ["package-lock.json"],
  exec: "npx",
  install: "npm install --include=dev",
  relink: "npm rebuild --ignore-scripts",
  allowScript: [
    "npm approve-scripts NAME",
    "npm rebuild --ignore-scripts=false NAME",
  ],
};

const MANAGERS: readonly PackageManager[] = [
  {
    field: /^pnpm@/,
    needsScriptSince: 12,
    lockFiles: ["pnpm-lock.yaml"],
    exec: "pnpm exec",
    execsInPackageOnly: true,
    install: "pnpm install --prod=false",
    relink: "pnpm install --force",
    allowScript: ["pnpm rebuild", "pnpm approve-builds"],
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
    relink: "yarn install --force",
    // Yarn 1 blocks no script by itself.
    allowScript: ["yarn install --force"],
  },
  {
    field: /^bun@/,
    needsScriptSince: 0,
    lockFiles: ["bun.lock", "bun.lockb"],
    exec: "bunx",
    install: "bun install",
    relink: "bun install",
    allowScript: ["bun pm trust NAME", "bun install --force"],
  },
  NPM,
];

/** A directory in whose `node_modules` a manager keeps global packages. */
interface GlobalInstall {
  /** Matches its path, with a separator at the end, and captures what the commands get as `ROOT`. */
  readonly pattern: RegExp;
  /** Whether it has a package.json. */
  readonly isPackage: boolean;
  readonly allowScript: readonly string[];
}

export const GLOBAL_INSTALLS: readonly GlobalInstall[] = [
  {
    pattern: /^(.+)(?:\/lib\/|\\)$/s,
    isPackage: false,
    allowScript: [
      "npm rebuild --global --prefix ROOT --ignore-scripts=false --allow-scripts=NAME NAME",
    ],
  },
  // pnpm 10 has one such directory, and later versions have one for each package.
  {
    pattern: /^(.+[\\/]global[\\/](?:\d+|v\d+[\\/][\da-f-]+))[\\/]$/s,
    isPackage: true,
    allowScript: ["pnpm --dir ROOT rebuild", "pnpm approve-builds -g"],
  },
];

export function managerNamedBy(field: string): PackageManager | undefined {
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
      const start = lockText && decodeUtf8(yield* readPart(host, path, 0, 512));
      if (!lockText || start!.includes(lockText)) return manager;
    }
  }
}
