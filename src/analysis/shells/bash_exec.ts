/**
 * Learns what bash's start-up files would `exec` in a terminal. Many guard their `exec fish` with
 * `BASH_EXECUTION_STRING`, which `-c` sets. But without `-c` bash loads its history, and may cut that
 * file short. So we keep `-c`, unset the variable, and source the files ourselves.
 */

import { bashArgs, BUILTIN, report } from "./sh.ts";
import type { Reporter, Session } from "./shell.ts";

export const EXEC_GUARD = "BASH_EXECUTION_STRING";

/** The variable of the report that holds the arguments of `exec`, one on each line. */
export const EXEC_WORDS = "WHICH_TS_EXEC";

/** The files that bash reads, from "Bash Startup Files". Of each list it reads the first that exists. */
export function bashFiles(session: Session): string[][] {
  return session === "login"
    ? [["/etc/profile"], ["~/.bash_profile", "~/.bash_login", "~/.profile"]]
    // A distribution chooses the system's file when it builds bash.
    : [["/etc/bash.bashrc", "/etc/bash/bashrc", "/etc/bashrc"], ["~/.bashrc"]];
}

function sourceFirst(files: readonly string[]): string {
  return `if ${
    files.map((it) => `[[ -r ${it} ]]; then ${BUILTIN} . ${it}`).join("; elif ")
  }; fi;`;
}

/** Takes the builtin's place, and reports where that would replace the shell. It starts no program. */
const EXEC_FUNCTION = [
  "exec() {",
  `if (( $# == 0 || BASH_SUBSHELL > 0 )); then ${BUILTIN} exec "$@"; ${BUILTIN} return; fi;`,
  `${BUILTIN} printf -v ${EXEC_WORDS} '%s\\n' "$@"; ${BUILTIN} export ${EXEC_WORDS};`,
  `${report(BUILTIN, "")}; };`,
].join(" ");

/** Reports the environment at the moment of `exec`. If no file gets there, it writes no report. */
export const EXEC_REPORTER: Reporter = {
  args: (_, session) =>
    bashArgs(
      session,
      // It is one line, so that bash has parsed it all before a file defines an alias.
      [
        `${BUILTIN} unset ${EXEC_GUARD};`,
        // Turn job control off, as bash does for its start-up files. macOS's bash has it even without
        // a terminal, and a command that hangs would then be in a process group that we cannot find.
        `${BUILTIN} set +m;`,
        EXEC_FUNCTION,
        ...bashFiles(session).map(sourceFirst),
        `${BUILTIN} kill -9 $$`,
      ].join(" "),
      ["--noprofile", "--norc"],
    ),
};
