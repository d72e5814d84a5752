import type { Search } from "../resolver/search.ts";
import type { Problem } from "./problem.ts";

/** What comes of asking the system to execute a file. */
export interface Outcome {
  /**
   * Absent if it starts, or if we cannot be sure that it does not.
   * - `"absent"`: ENOENT or EACCES, on which `execvp` tries the next directory.
   * - `"format"`: ENOEXEC, on which it hands the file to `sh`.
   * - `"fatal"`: any other error, or a death before the program's own code runs.
   */
  readonly failure?: "absent" | "format" | "fatal";
  /** Why, or what to beware of. */
  readonly problems: readonly Problem[];
  /** The command that `env` did not find on PATH. */
  readonly wants?: string;
}

export const STARTS: Outcome = { problems: [] };

export function fails(failure: Outcome["failure"], problem: Problem): Outcome {
  return { failure, problems: [problem] };
}

export function warns(problem: Problem): Outcome {
  return { problems: [problem] };
}

/** The way from a command to the file at hand. */
export interface Trail {
  /** As `env` would search here, kept within the runtime's permissions. */
  readonly search: Search;
  /** Whether bash is the one to fall back on a shell, which it refuses for a file with a NUL. */
  readonly inBash: boolean;
  /** The scripts that led here. */
  readonly scripts: readonly string[];
  /** How many of them belong to this one call of `execve`. */
  readonly depth: number;
  /** How many more files may be read, on all branches together. */
  readonly budget: { files: number };
}
