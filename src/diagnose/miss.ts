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
import { findSimilar } from "./similar_names.ts";

function notInstalled(name: string, isPath: boolean): Problem {
  return {
    code: "not-installed",
    subject: name,
    message: isPath
      ? `there is no file ${name}`
      : `no searched directory has a file named ${name}`,
    fix: isPath
      ? "check the path, which is taken from the current directory"
      : "install it, or add its directory to PATH",
  };
}

/** What the lookup itself came across. */
export interface LookupFindings {
  readonly nearMisses: readonly Problem[];
  /** Absent for a name that is not searched for. */
  readonly path?: PathCauses;
  /** Whether the option `exclude` turned a match down, which needs no explaining. */
  readonly excluded: boolean;
}

/** The causes of a miss, the most certain first, and the similar names. */
export function* missCauses(
  search: Search,
  name: string,
  { nearMisses, path, excluded }: LookupFindings,
): Task<{ problems: Problem[]; suggestions: string[] }> {
  const { certain = [], possible = [], unrelated = [], unset = [] } = path ??
    {};
  const { suggestions, problems: similar } = yield* findSimilar(search, name);
  const found = [
    ...nearMisses,
    ...certain,
    path && (yield* cwdProblem(withoutPrompts(search), name)),
    ...similar.filter(({ code }) => code !== "typo"),
    builtinProblem(search, name) ?? (yield* malformedName(search, name)),
    // Look off PATH only if no broken entry leads to the program: fixing that beats adding another.
    path && certain.length === 0 && !excluded
      ? yield* offPathProblem(search, name)
      : undefined,
  ].filter((problem) => problem !== undefined);
  // A file with the exact name is a better cause than a similar name.
  const causes = found.length > 0 ? found : similar;
  if (causes.length > 0 || excluded || possible.length > 0) {
    return {
      problems: [...causes, ...unset, ...possible, ...unrelated],
      suggestions,
    };
  }
  const isPath = search.syntax.isPathLike(name);
  const [, command] = /^([^\s/\\]+)\s+\S/.exec(name) ?? [];
  const words = command === undefined ? [] : [argumentsProblem(name, command)];
  return {
    problems: [...unset, ...words, notInstalled(name, isPath), ...unrelated],
    suggestions,
  };
}
