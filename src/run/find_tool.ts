/** The file that `tool` runs: found by its name, or taken from a result of `locate`. */

import { InstallFinder } from "../analysis/advice/find_installed.ts";
import { type Located, originOf } from "../analysis/installs/located.ts";
import { safeByDefault, trustedCwd } from "../analysis/installs/trusted_cwd.ts";
import { missError, reportMiss } from "../analysis/miss/miss_error.ts";
import { createSearchBeyondPath } from "../api/search_beyond_path.ts";
import { nameList } from "../core/input/names.ts";
import { isRecord, isString } from "../core/input/validate.ts";
import { attemptSync } from "../core/port/os_error.ts";
import { runSync } from "../core/port/task.ts";
import { findFirstMatch } from "../core/resolver/find.ts";
import { Search, withoutPrompts } from "../core/resolver/search.ts";
import { skippedInRelativeEntry } from "../core/resolver/skipped.ts";
import {
  findNearMisses,
  quotedNames,
  WhichError,
} from "../core/resolver/which_error.ts";
import type { WhichOptions } from "../core/resolver/which_options.ts";
import { printable, quoted } from "../core/text/printable.ts";
import { fullHost } from "../hosts/full_host.ts";

export interface FoundTool {
  readonly path: string;
  /** The directory whose code the caller has chosen to run, by the way in which it asked for the file. */
  readonly trustedCwd?: string | undefined;
  /** The environment of a located program. */
  readonly env?: Located["env"];
}

/** Throws if a relative PATH entry holds a match before `path`. A terminal runs that file, but any project could have put it there. */
function refuseAmbiguity(
  search: Search,
  command: string | readonly string[],
  path: string,
): void {
  const first = runSync(
    skippedInRelativeEntry(withoutPrompts(search), nameList(command)),
  );
  if (first?.source.kind !== "path") return;
  throw missError(command, {
    nearMisses: [{ ...first, verdict: "skipped" }],
    message: printable(
      `Command is ambiguous: ${
        quotedNames(command)
      }. The relative PATH entry ${first.source.entry} leads to ${first.path}, which hides ${path}. ` +
        "Give the path of the one that you want, or pass safe: false for the first, or safe: true for the second.",
    ),
  });
}

/** Looks a name up, and starts no process. A miss throws the cause that `explain` gives. */
export function findTool(
  command: string | readonly string[],
  options: WhichOptions,
): FoundTool {
  const search = createSearchBeyondPath(safeByDefault(options));
  const found = runSync(findFirstMatch(search, nameList(command)));
  if (!found) {
    const finder = new InstallFinder(search, "tool");
    // An error of the diagnosis must not hide the miss.
    throw attemptSync(
      () => missError(command, runSync(reportMiss(search, finder, command))),
      () => new WhichError(command, runSync(findNearMisses(search, command))),
    );
  }
  const { name, match: { path, source } } = found;
  if (options.safe === undefined) refuseAmbiguity(search, command, path);
  return { path, trustedCwd: trustedCwd(search, name, source) };
}

/** Whether `tool` was given a result of `locate`, or a copy of one, and not a name. */
export function isLocated(given: unknown): given is Located {
  return isRecord(given) && isString(given.path);
}

/** Checks a result of `locate`, which must still have its environment, and be of this machine. */
export function readLocated(located: Located): FoundTool {
  const { path, env } = located,
    { trustedCwd, isElsewhere } = originOf(located);
  const fault = isElsewhere
    ? 'was found on a "host" of your own, but tool runs only the programs of this machine'
    : !isRecord(env) || !isString(env.PATH)
    ? "has lost its env, as it does in a spread, in JSON and over IPC. Pass the object that locate returned, in the process that called it"
    : !new Search({}, fullHost()).syntax.isAbsolute(path) &&
      "has no absolute path";
  if (fault) {
    throw new TypeError(`The located program ${quoted(path)} ${fault}`);
  }
  return { path, env, trustedCwd };
}
