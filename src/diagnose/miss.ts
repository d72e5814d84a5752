import type { Task } from "../port/task.ts";
import { type Search, withoutPrompts } from "../resolver/search.ts";
import type { Problem } from "../start/problem.ts";
import {
  argumentsProblem,
  builtinProblem,
  malformedName,
} from "./malformed_name.ts";
import { cwdProblem } from "./near_misses.ts";
import { offPathProblem } from "./off_path.ts";
import type { PathCauses } from "./path_causes.ts";
import { neighbours } from "./similar_names.ts";

function notInstalled(name: string, explicit: boolean): Problem {
  return {
    code: "not-installed",
    subject: name,
    message: explicit
      ? `there is no file ${name}`
      : `no searched directory has a file named ${name}`,
    fix: explicit
      ? "check the path, which is taken from the current directory"
      : "install it, or add its directory to PATH",
  };
}

/** What the lookup itself came across. */
export interface Seen {
  readonly nearMisses: readonly Problem[];
  /** Absent for a name that is not searched for. */
  readonly path?: PathCauses;
  /** Whether the caller turned a match down, which needs no explaining. */
  readonly excluded: boolean;
}

/** The causes of a miss, the surest first, and the similar names. */
export function* missCauses(
  search: Search,
  name: string,
  { nearMisses, path, excluded }: Seen,
): Task<{ problems: Problem[]; suggestions: string[] }> {
  const { sure = [], possible = [], unrelated = [], unset = [] } = path ?? {};
  const { suggestions, problems: similar } = yield* neighbours(search, name);
  const found = [
    ...nearMisses,
    ...sure,
    path && (yield* cwdProblem(withoutPrompts(search), name)),
    ...similar.filter(({ code }) => code !== "typo"),
    builtinProblem(search, name) ?? (yield* malformedName(search, name)),
    // Mending the entry that leads to the program is better than adding one more.
    path && sure.length === 0 && !excluded
      ? yield* offPathProblem(search, name)
      : undefined,
  ].filter((problem) => problem !== undefined);
  // A file of the very name is a better cause than a similar name.
  const causes = found.length > 0 ? found : similar;
  if (causes.length > 0 || excluded || possible.length > 0) {
    return {
      problems: [...causes, ...unset, ...possible, ...unrelated],
      suggestions,
    };
  }
  const explicit = search.syntax.isPathLike(name);
  const [, command] = /^([^\s/\\]+)\s+\S/.exec(name) ?? [];
  const words = command === undefined ? [] : [argumentsProblem(name, command)];
  return {
    problems: [...unset, ...words, notInstalled(name, explicit), ...unrelated],
    suggestions,
  };
}
