/** The commands of npm and its like, and how to tell which one a project uses. */

import { inspect, readHead } from "../port/calls.ts";
import type { FsHost } from "../port/fs_host.ts";
import type { Task } from "../port/task.ts";
import { decodeUtf8 } from "../runtime/utf8.ts";

export interface PackageManager {
  /** Matches its value of `packageManager` in package.json. */
  readonly field: RegExp;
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
    lockFiles: ["pnpm-lock.yaml"],
    exec: "pnpm exec",
    execsInPackageOnly: true,
    install: "pnpm install --prod=false",
  },
  {
    field: /^yarn@(?!1\.)/,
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
    lockFiles: ["bun.lock", "bun.lockb"],
    exec: "bunx",
    install: "bun install",
  },
  NPM,
];

/** The manager that the value of `packageManager` names, or else the one with a lock file at this prefix. */
export function* managerAt(
  host: FsHost,
  prefix: string,
  field: unknown,
): Task<PackageManager | undefined> {
  const named = typeof field === "string" &&
    MANAGERS.find((it) => it.field.test(field));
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
