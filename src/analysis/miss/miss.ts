/** Why a name was not found. `explain`, `tool` and `locateOrThrow` all ask this code. */

import { type Elsewhere, lookElsewhere } from "../advice/elsewhere.ts";
import { directoryProblem } from "./directory_name.ts";
import type { InstallFinder } from "../advice/find_installed.ts";
import { missingPathProblem } from "../advice/missing_path.ts";
import {
  cwdProblem,
  nearMissProblems,
  preferBatchFile,
} from "../advice/near_misses.ts";
import { installOrReach } from "../start/kernel/script_problems.ts";
import type { Task } from "../../core/port/task.ts";
import { type Problem, withHints } from "../problems/problem.ts";
import type { Candidate } from "../../core/resolver/lookup.ts";
import type { Search } from "../../core/resolver/search.ts";
import { isBatchFile } from "../../core/rules/path_ext.ts";
import { hasUnprintable } from "../../core/text/printable.ts";
import { canQuote, commandLine } from "../shells/user_shell.ts";
import {
  argumentsProblem,
  builtinProblem,
  malformedName,
} from "./malformed_name.ts";
import { pathCauses } from "./path_causes.ts";
import { findSimilar } from "./similar_names.ts";
import { withSurroundings } from "./surroundings.ts";

/** The hint that compares with the terminal. There is none for a name that would not survive being pasted. */
function terminalHint(search: Search, name: string): string | undefined {
  if (hasUnprintable(name) || !canQuote(search, name)) return;
  const words = name.startsWith("-") ? ["--", name] : [name];
  return `if your terminal does run it, see where with: ${
    commandLine(search, ["which-ts", "--explain", "--terminal", ...words])
  }`;
}

function* notInstalled(
  { search, caller, advisesDeveloper }: InstallFinder,
  name: string,
  hint: string | undefined,
): Task<Problem> {
  if (search.syntax.isPathLike(name)) {
    return yield* missingPathProblem(search, name, undefined);
  }
  const about = { code: "not-installed", subject: name } as const;
  if (!name) {
    const fix = "give the name of a program";
    return { ...about, message: "the name is empty", fix };
  }
  return withHints(
    {
      ...about,
      message:
        `there is no ${name} on PATH, in the project, or where installers put programs`,
      fix: installOrReach("it"),
    },
    hint,
    search.optionalEnv("SUDO_USER")
      ? "sudo replaces PATH, so if it runs without sudo, give its absolute path"
      : advisesDeveloper && caller !== "terminal" && terminalHint(search, name),
  );
}

/** Why a name was not found. */
export interface Miss {
  readonly name: string;
  /** Every path that was looked at. */
  readonly candidates: readonly Candidate[];
  /** The causes, the most certain first. */
  readonly problems: readonly Problem[];
  /** Commands with a similar name. */
  readonly suggestions: readonly string[];
}

function* missCauses(
  search: Search,
  finder: InstallFinder,
  name: string,
  candidates: readonly Candidate[],
): Task<Pick<Miss, "problems" | "suggestions">> {
  const nearMisses = yield* nearMissProblems(search, candidates);
  const path = yield* pathCauses(search, name);
  // A match that the option `exclude` turned down needs no explaining.
  const excluded = candidates.some(({ verdict }) => verdict === "excluded");
  const directory = !excluded && (yield* directoryProblem(search, name));
  if (directory) {
    // A file such as `build.ps1`, beside the folder `build`, may be what is meant.
    const files = nearMisses.filter(({ code }) => code !== "directory");
    return { problems: [...files, directory], suggestions: [] };
  }
  const { certain = [], possible = [], unrelated = [], unset = [] } = path ??
    {};
  const { suggestions, problems: similar } = yield* findSimilar(search, name);
  const knownCauses = preferBatchFile([
    ...nearMisses,
    ...certain,
    path && (yield* cwdProblem(search, name)),
    ...similar.filter(({ code }) => code !== "typo"),
    builtinProblem(search, name) ?? (yield* malformedName(search, name)),
  ].filter((problem) => problem !== undefined));
  // Look further only if no known cause leads to the program: fixing that beats adding another.
  const leadsToProgram = excluded || certain.length > 0 ||
    knownCauses.some(({ code, subject }) =>
      !path || code === "wrong-extension" && isBatchFile(subject)
    );
  const { problems: elsewhere, sandbox, unreadable, hint }: Elsewhere =
    leadsToProgram ? { problems: [] } : yield* lookElsewhere(finder, name);
  // "The current directory is not searched" is the lesser cause, if `safe` is the reason why.
  const skipped = elsewhere.find(({ code }) => code === "skipped-by-safe");
  const found = [
    ...knownCauses.filter(({ subject }) => subject !== skipped?.subject),
    ...preferBatchFile(elsewhere),
  ];
  if (found.length + similar.length + possible.length > 0 || excluded) {
    // A sandbox, like a similar name, is only a guess. A file with the exact name is a better cause.
    const guesses = sandbox ? [sandbox, ...similar] : similar;
    const causes = found.length > 0 ? found : guesses;
    return {
      problems: [...causes, ...unset, ...possible, ...unrelated],
      suggestions,
    };
  }
  const [, command] = /^([^\s/\\]+)\s+\S/.exec(name) ?? [];
  const words = command === undefined ? [] : [argumentsProblem(name, command)];
  const last = sandbox ?? (yield* notInstalled(finder, name, hint));
  const doubts = unreadable ? [unreadable] : [];
  return {
    problems: [...unset, ...words, ...doubts, last, ...unrelated],
    suggestions,
  };
}

/** Explains a lookup whose candidates hold no match. */
export function* explainMiss(
  search: Search,
  finder: InstallFinder,
  name: string,
  candidates: readonly Candidate[],
): Task<Miss> {
  const causes = yield* missCauses(search, finder, name, candidates);
  const problems = yield* withSurroundings(search, name, causes.problems);
  return { name, candidates, problems, suggestions: causes.suggestions };
}
