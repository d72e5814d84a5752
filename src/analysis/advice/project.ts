/** The JavaScript project around the current directory: its programs, and what it declares but lacks. */

import { inspect } from "../../core/port/calls.ts";
import { mayExist } from "../../core/port/permissions.ts";
import type { Task } from "../../core/port/task.ts";
import type { Search } from "../../core/resolver/search.ts";
import { NPM } from "../installs/package_managers.ts";
import {
  type Level,
  managerOf,
  packagesAmong,
  readLevels,
} from "../installs/project_levels.ts";
import { readJson } from "../installs/read_json.ts";
import { type Problem, withHints } from "../problems/problem.ts";
import { canQuote, commandLine } from "../shells/user_shell.ts";
import { missingManager } from "./missing_manager.ts";

const PACKAGE_NAME = /^(?:@[\w.-]+\/)?\w[\w.-]*$/;
/** A package manager would take any other name for an option, or for a package to download. */
const PLAIN_NAME = /^\w[\w.-]*$/;

/** The advice for a program of the project, when no command is safe to print. */
export const FROM_SCRIPT = "run it from a script in package.json";

function hasScript({ manifest }: Level, name: string): boolean {
  return Object.hasOwn(Object(manifest?.scripts), name);
}

/** The command that runs the project's program in `path`: its package manager's if that is sure to, or else the path, if that can be quoted. */
export function* runInProject(
  search: Search,
  name: string,
  path: string,
): Task<string | undefined> {
  const levels = yield* readLevels(search), [here] = levels;
  const { exec, execsInPackageOnly } = yield* managerOf(search, levels);
  const isOwn = here.manifest && !hasScript(here, name) &&
    path.startsWith(`${here.prefix}node_modules`);
  if (exec && PLAIN_NAME.test(name) && (isOwn || !execsInPackageOnly)) {
    return `${exec} ${name}`;
  }
  return canQuote(search, path) ? commandLine(search, [path]) : undefined;
}

/** The packages that the first level declares, and that are in the `node_modules` of no level. */
function* absentPackages(
  { host, syntax }: Search,
  levels: readonly Level[],
): Task<string[]> {
  const { dependencies, devDependencies } = levels[0].manifest ?? {};
  const declared = { ...Object(dependencies), ...Object(devDependencies) };
  const absent: string[] = [];
  next: for (const name of Object.keys(declared)) {
    if (!PACKAGE_NAME.test(name)) continue;
    const below = `node_modules/${name}`.replaceAll("/", syntax.separator);
    for (const { prefix } of levels) {
      if (yield* mayExist(host, prefix + below)) continue next;
    }
    absent.push(name);
  }
  return absent;
}

/** The package that has this program. npm's lock file knows that `tsc` is typescript's; without it, the names must agree. */
function* packageWith(
  search: Search,
  { prefix }: Level,
  packages: readonly string[],
  name: string,
): Task<{ wanted?: string; isLocked: boolean; problem?: Problem }> {
  const file = prefix + NPM.lockFiles[0];
  const { value: lock, problem } = yield* readJson(search.host, file);
  const entry = (it?: string) => Object(lock?.packages)[`node_modules/${it}`];
  const wanted = packages.find((it) =>
    entry(it) ? Object.hasOwn(Object(entry(it).bin), name) : it === name
  );
  return { wanted, isLocked: Boolean(entry(wanted)), problem };
}

/** The level at which Yarn has installed the project without any `node_modules`. */
function* plugAndPlayRoot(
  { host }: Search,
  levels: readonly Level[],
): Task<Level | undefined> {
  for (const level of packagesAmong(levels)) {
    if (yield* inspect(host, `${level.prefix}.pnp.cjs`)) return level;
  }
}

export interface Declared {
  readonly problem?: Problem;
  /** Without that, a file that may have declared the name. */
  readonly unreadable?: Problem;
  /** Without that, what else may bring the name. */
  readonly hint?: string;
}

/** What the project's declarations have to do with a name that is in no `node_modules/.bin`. `isAbsent` says that it is nowhere else either. */
export function* declaredIn(
  search: Search,
  name: string,
  isAbsent: boolean,
): Task<Declared> {
  const all = yield* readLevels(search);
  const pinned = all.find((it) => it.manifest?.packageManager);
  const field = pinned?.manifest?.packageManager;
  if (isAbsent && typeof field === "string") {
    const file = `${pinned!.prefix}package.json`;
    const problem = yield* missingManager(search, name, file, field);
    if (problem) return { problem };
  }
  let hint: string | undefined;
  let unreadable = all.find((it) => it.problem)?.problem;
  for (const [index, level] of all.entries()) {
    const levels = all.slice(index), file = `${level.prefix}package.json`;
    const absent = yield* absentPackages(search, levels);
    if (absent.length === 0) continue;
    const { wanted, isLocked, problem } = yield* packageWith(
      search,
      level,
      absent,
      name,
    );
    unreadable ??= problem;
    // A package manager works on the nearest package.json, whether or not we trust that one.
    const isNearest = level === all.find((it) => it.isPackage);
    const where = isNearest ? "" : `in ${level.prefix}, run: `;
    const root = yield* plugAndPlayRoot(search, levels);
    if (root) {
      if (!wanted) continue;
      // `-T` takes the program from the root workspace, and `-B` passes over a script of that name.
      const run = level === root && !isNearest
        ? "yarn run -T"
        : `${where}yarn run`;
      const flag = hasScript(level, name) ? " -B" : "";
      const fix = PLAIN_NAME.test(name) ? `${run}${flag} ${name}` : FROM_SCRIPT;
      const message = `${file} declares it, and Yarn keeps it off PATH`;
      return { problem: { code: "off-path", subject: name, message, fix } };
    }
    const manager = yield* managerOf(search, levels);
    const fix = where + manager.install;
    hint ??= `${file} has packages that are not installed: ${
      isNearest ? "try " : ""
    }${fix}`;
    if (!wanted) continue;
    const message = `${file} declares ${wanted}, which is not installed`;
    // If the package has no such program, npx would download a stranger's package of that name.
    const next = isLocked && manager === NPM && PLAIN_NAME.test(name)
      ? `then run it with: ${NPM.exec} ${name}`
      : `then ${FROM_SCRIPT}`;
    const about = { code: "missing-dependency", subject: name } as const;
    return { problem: withHints({ ...about, message, fix }, next) };
  }
  return { unreadable, hint };
}
