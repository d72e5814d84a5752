/** The JavaScript project around the current directory: its programs, and what it declares but lacks. */

import { readText } from "../hosts/read_text.ts";
import { type Origin, originAt } from "../installs/off_path.ts";
import { distrustOfFile } from "../installs/trust.ts";
import { attemptSync, ignore } from "../port/os_error.ts";
import { inspect } from "../port/calls.ts";
import { mayExist } from "../port/permissions.ts";
import type { Task } from "../port/task.ts";
import { type Problem, withHints } from "../problems/problem.ts";
import { placesOf } from "../resolver/path_cache.ts";
import type { Search } from "../resolver/search.ts";
import { quotePath } from "../shells/user_shell.ts";
import { managerAt, NPM, type PackageManager } from "./package_managers.ts";

const MAX_MANIFEST = 1_048_576, MAX_LOCK_FILE = 16_777_216;
const PACKAGE_NAME = /^(?:@[\w.-]+\/)?\w[\w.-]*$/;

/** A directory at or above the current one. */
interface Level {
  /** The directory, with a separator at its end. */
  readonly prefix: string;
  /** Its package.json, if it has one that we trust. */
  readonly manifest?: Record<string, unknown>;
}

/** Each `node_modules/.bin` from the current directory upward. */
export function* projectBins(search: Search): Task<Origin[]> {
  const only = search.with({ path: [], implicitCwd: false, localBins: true });
  return (yield* placesOf(only)).map((it) => originAt(it.directory, it.source));
}

function* readJson(
  search: Search,
  path: string,
  limit: number,
): Task<Record<string, unknown> | undefined> {
  const text = yield* readText(search.host, path, limit);
  return text ? attemptSync(() => Object(JSON.parse(text)), ignore) : undefined;
}

function* readLevels(search: Search): Task<Level[]> {
  const levels: Level[] = [];
  for (const { directory } of yield* projectBins(search)) {
    const prefix = directory.slice(0, -"node_modules/.bin".length);
    const path = `${prefix}package.json`;
    const manifest = yield* readJson(search, path, MAX_MANIFEST);
    // An install runs a manifest's scripts, so advise none for one that any user could have written.
    const isTrusted = manifest &&
      !(yield* distrustOfFile(search, prefix.slice(0, -1), path));
    levels.push(isTrusted ? { prefix, manifest } : { prefix });
  }
  return levels;
}

function* managerOf(
  { host }: Search,
  levels: readonly Level[],
): Task<PackageManager> {
  for (const { prefix, manifest } of levels) {
    const manager = yield* managerAt(host, prefix, manifest?.packageManager);
    if (manager) return manager;
  }
  return NPM;
}

/** The command that runs a program of the project, which is in `path`. */
export function* runInProject(
  search: Search,
  name: string,
  path: string,
): Task<string> {
  // npx would take any other name for an option, or for a package to download.
  if (!/^\w[\w.-]*$/.test(name)) return quotePath(search, path);
  const levels = yield* readLevels(search);
  const { exec, execsAtRootOnly } = yield* managerOf(search, levels);
  return `${execsAtRootOnly && !levels[0]?.manifest ? NPM.exec : exec} ${name}`;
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
): Task<string | undefined> {
  const path = prefix + NPM.lockFiles[0];
  const locked = Object(
    (yield* readJson(search, path, MAX_LOCK_FILE))?.packages,
  );
  return packages.find((it) => {
    const entry = locked[`node_modules/${it}`];
    return entry
      ? Object.hasOwn(Object(entry.bin), name)
      : it.replace(/^@.*\//, "") === name;
  });
}

/** What the project's declared packages have to do with a name that is in no `node_modules/.bin`. */
export function* declaredIn(
  search: Search,
  name: string,
): Task<{ problem?: Problem; hint?: string }> {
  const all = yield* readLevels(search);
  let hint: string | undefined;
  for (const [index, level] of all.entries()) {
    const levels = all.slice(index), file = `${level.prefix}package.json`;
    const absent = yield* absentPackages(search, levels);
    if (absent.length === 0) continue;
    const wanted = yield* packageWith(search, level, absent, name);
    const { exec, install } = yield* managerOf(search, levels);
    if (yield* usesPlugAndPlay(search, levels)) {
      if (!wanted) continue;
      const message = `${file} declares it, and Yarn keeps it off PATH`;
      const fix = `${exec} ${quotePath(search, name)}`;
      return { problem: { code: "off-path", subject: name, message, fix } };
    }
    hint ??= `${file} has packages that are not installed: try ${install}`;
    if (!wanted) continue;
    const isNearest = level === all.find((it) => it.manifest);
    const problem = withHints(
      {
        code: "missing-dependency",
        subject: name,
        message: `${file} declares ${wanted}, which is not installed`,
        fix: install,
      },
      !isNearest && `run that in ${level.prefix}`,
      `then run it with: ${yield* runInProject(search, name, name)}`,
    );
    return { problem };
  }
  return { hint };
}

/** Whether Yarn has installed the project without any `node_modules`. */
function* usesPlugAndPlay(
  { host }: Search,
  levels: readonly Level[],
): Task<boolean> {
  for (const { prefix } of levels) {
    if (yield* inspect(host, `${prefix}.pnp.cjs`)) return true;
  }
  return false;
}
