import type { Search } from "../../../core/resolver/search.ts";
import type { Problem } from "../../problems/problem.ts";

/** What would happen if the system were asked to execute a file. */
export interface ExecResult {
  /**
   * Absent if it starts, or if we cannot be sure that it does not.
   * - `"absent"`: ENOENT or EACCES, on which `execvp` tries the next directory.
   * - `"format"`: ENOEXEC, on which it hands the file to `sh`.
   * - `"fatal"`: any other error, or a death before the program's own code runs.
   */
  readonly failure?: "absent" | "format" | "fatal";
  /** The causes of the failure, or warnings if there is none. */
  readonly problems: readonly Problem[];
  /** The command that `env` or a launcher does not find on PATH. A launcher may start without it. */
  readonly missingInterpreter?: string;
}

export const STARTS: ExecResult = { problems: [] };

export function fails(
  failure: ExecResult["failure"],
  problem: Problem,
): ExecResult {
  return { failure, problems: [problem] };
}

/** The state of following a command through its interpreters. */
export interface ExecChain {
  /** As `env` would search here, kept within the runtime's permissions. */
  readonly search: Search;
  /** Whether the launcher is bash, which refuses to read a file with a NUL as a script. */
  readonly inBash: boolean;
  /** Whether the launcher gives a file that the kernel refuses to a shell. */
  readonly hasShellFallback: boolean;
  /** The scripts that led here. */
  readonly scripts: readonly string[];
  /** How many of them belong to this one call of `execve`. */
  readonly depth: number;
  /** How many more files may be read, on all branches together. */
  readonly budget: { files: number };
}
