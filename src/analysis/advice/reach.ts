/** How to reach a directory that is off PATH. We cannot tell a terminal from an app, so the fix serves one and a hint the other. */

import { type Expand, expanderFor } from "../installs/known_directories.ts";
import {
  type KnownPlaceMatch,
  matchKnownPlace,
} from "../installs/match_known_place.ts";
import type { KnownPlace } from "../installs/known_places.ts";
import { inspect, readLink } from "../../core/port/calls.ts";
import type { Task } from "../../core/port/task.ts";
import { type Problem, withHints } from "../problems/problem.ts";
import { searchPlaces } from "../../core/resolver/path_cache.ts";
import { pathEntries } from "../../core/resolver/places.ts";
import type { Search } from "../../core/resolver/search.ts";
import { commandLine } from "../shells/user_shell.ts";
import { addToPath, startUpFile } from "./add_to_path.ts";
import { clashingCommand } from "./clash.ts";
import type { Installed, InstallFinder } from "./find_installed.ts";
import { commandWriter } from "./manager_command.ts";

type Advice = [fix: string, ...hints: (string | false | undefined)[]];

/** Whether the directory belongs to one version of a program, and so goes away at an upgrade. */
export function isOfOneVersion(match: KnownPlaceMatch | undefined): boolean {
  return match !== undefined && match.names.some((it) => /\d/.test(it));
}

/** `program` is the word that runs the program once the directory is active. */
function* throughManager(
  finder: InstallFinder,
  expand: Expand,
  directory: string,
  match: KnownPlaceMatch,
  program: string,
): Task<Advice> {
  const { search } = finder, { owner, exec, effect } = match.place;
  const write = yield* commandWriter(finder, directory, match, program);
  const use = write?.(match.place.use!);
  if (exec) {
    if (!write) return [`use ${owner} to run that version, or to activate it`];
    const keep = `to keep that version, run ${use}, which ${effect}`;
    return [write(exec, program), keep];
  }
  const own = (yield* searchPlaces(search))
    .map((it) => matchKnownPlace(search.syntax, expand, it.directory)?.place)
    .filter((it) => it?.owner === owner);
  const warning = effect && `switching ${effect}`;
  const doSwitch = use ? `switch with: ${use}` : "switch to that version";
  const orSwitch = `install it under the active version, or ${doSwitch}`;
  // If its shims are on PATH, every version's programs should have a shim, so one is missing.
  const rehash = own.find((it) => it?.rehash)?.rehash;
  if (rehash) {
    return [rehash, `if the shim that this writes fails, ${orSwitch}`, warning];
  }
  return own.length > 0 || (yield* clashingCommand(search, directory))
    ? [orSwitch, warning]
    : [`in a terminal, load ${owner} and ${doSwitch}`, warning];
}

/** The problem, if a real directory has the place of the link by which the manager would switch to the program's version. */
function* withBlockedLink(
  search: Search,
  { owner, link }: KnownPlace,
  problem: Problem,
): Task<Problem> {
  const { host, syntax } = search;
  const path = (link && search.optionalEnv(link)) ?? "";
  const isBlocked = syntax.isAbsolute(path) && (yield* inspect(host, path)) &&
    !(yield* readLink(host, path.replace(/[\\/]+$/, "")));
  return !isBlocked ? problem : {
    ...problem,
    message:
      `${problem.message}; ${owner} cannot switch to it, since ${link} names ${path}, which is not a link`,
    fix:
      `rename what ${link} names, or set that variable to a path that does not exist; then ${problem.fix}`,
  };
}

/** `PATH` is what the program needs, if it does not start by its path alone. */
function throughSudo(search: Search, path: string, PATH?: string): Advice {
  const env = PATH ? ["env", `PATH=${PATH}`] : [];
  return [commandLine(search, ["sudo", ...env, path])];
}

function* whereToKeep(search: Search, isTemporary: boolean): Task<string> {
  if (isTemporary) {
    return "use that for now only, since the directory belongs to one version";
  }
  return search.syntax.platform === "windows"
    ? "to keep that, add the directory to Path in Windows' environment settings"
    : `to keep that, add it to ${yield* startUpFile(search)}`;
}

/** Windows runs no start-up file for `terminalEnv`, and its `spawn` starts no `.cmd` by its path. */
function inApp(
  { search, caller }: InstallFinder,
  startsByPath: boolean,
): string {
  const way = search.syntax.platform === "windows"
    ? "locate(), and start it with tool()"
    : (startsByPath ? "the absolute path" : "locate()") +
      (caller === "terminal" ? "" : ", or terminalEnv()");
  return `an app or a service can use ${way}`;
}

/** Completes a problem with how to run the program in `path`, which needs the directories of these files. */
export function* withWayToReach(
  finder: InstallFinder,
  problem: Omit<Problem, "fix">,
  path: string,
  files: readonly Installed[],
): Task<Problem> {
  const { search } = finder, { syntax } = search;
  const directories = [...new Set(files.map((it) => it.directory))];
  const startsByPath = files.every((it) => it.path === path);
  const expand = yield* expanderFor(search);
  const matches = directories.map((it) => matchKnownPlace(syntax, expand, it));
  // Take the last: with the interpreter's version active, the program starts by its path.
  const managed = matches.findLastIndex((it) => it?.place.use);
  const isSudo = files.some((it) => it.lostBySudo);
  let advice: Advice;
  if (isSudo) {
    const all = [
      ...pathEntries(search).filter(syntax.isAbsolute),
      ...directories,
    ];
    advice = throughSudo(
      search,
      path,
      startsByPath ? undefined : all.join(":"),
    );
  } else if (managed >= 0) {
    const directory = directories[managed];
    const isThere = files.some((it) =>
      it.path === path && it.directory === directory
    );
    const program = isThere ? syntax.split(path)[1] : path;
    advice = yield* throughManager(
      finder,
      expand,
      directory,
      matches[managed]!,
      program,
    );
  } else {
    const keep = yield* whereToKeep(search, matches.some(isOfOneVersion));
    advice = [addToPath(search, directories), keep];
  }
  const [fix, ...hints] = advice;
  const place = matches[managed]?.place;
  return withHints(
    place
      ? yield* withBlockedLink(search, place, { ...problem, fix })
      : { ...problem, fix },
    ...hints,
    !isSudo && finder.advisesDeveloper && inApp(finder, startsByPath),
  );
}
