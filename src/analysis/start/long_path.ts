import type { Problem } from "../problems/problem.ts";
import type { Search } from "../../core/resolver/search.ts";

/**
 * The most characters that cmd.exe takes in a command line, or in an environment variable:
 * https://learn.microsoft.com/troubleshoot/windows-client/shell-experience/command-line-string-limitation
 */
export const CMD_LIMIT = 8191;

/** A problem if cmd.exe would ignore PATH for its length. */
export function longPathProblem(search: Search): Problem | undefined {
  const { length } = search.optionalEnv("PATH") ?? "";
  return length <= CMD_LIMIT ? undefined : {
    code: "path-too-long",
    subject: "PATH",
    message:
      `PATH has ${length} characters and cmd.exe ignores one of over ${CMD_LIMIT}, so cmd.exe, batch files and npm's scripts find no command on it`,
    fix: "shorten PATH, starting with its missing and repeated entries",
  };
}
