/**
 * Runs the start-up files of bash or zsh with a function in place of `exec`, to learn which shell a terminal ends up in.
 *
 * Many files skip their `exec fish` if the shell was given `-c`. But without `-c` a shell loads its
 * history, and may cut that file short. So we keep `-c`, unset the variable that shows it, and source the files ourselves.
 */

import { BASH, bashArgs, BUILTIN, report, reportAtPrompt, ZSH } from "./sh.ts";
import { interactiveArgs } from "./report_commands.ts";
import type { Reporter, Session, Shell } from "./shell.ts";

/** The variable of the report that holds the arguments of `exec`, each followed by `WORD_END`. */
export const EXEC_WORDS = "WHICH_TS_EXEC";
export const WORD_END = "\x1f";

/** How the files test for a terminal: with `[` or `test`, or with the keyword `[[`. */
export type TerminalTest = "command" | "keyword";

/** A shell whose `exec` we can follow. */
export interface StandIn {
  /** The variable that holds the command of `-c`. */
  readonly guard: string;
  /** The files that it reads, in order. Of each list it reads the first that exists. One may start with `~` or `ZDOTDIR`. */
  files(session: Session): string[][];
  /** The arguments with which it runs a command, and reads none of those files. */
  args(session: Session, command: string): string[];
  /** The command that makes it as it is when it reads them itself. */
  readonly setUp: string;
  /** The condition on which it reads a file. */
  onlyIf?(file: string): string;
}

/** A distribution chooses the directory when it builds zsh. */
const ofSystem = (name: string) => [`/etc/zsh/${name}`, `/etc/${name}`];

export const STAND_INS: ReadonlyMap<Shell, StandIn> = new Map([
  // From "Bash Startup Files".
  [BASH, {
    guard: "BASH_EXECUTION_STRING",
    files: (session) =>
      session === "login"
        ? [["/etc/profile"], ["~/.bash_profile", "~/.bash_login", "~/.profile"]]
        // A distribution chooses the system's file when it builds bash.
        : [["/etc/bash.bashrc", "/etc/bash/bashrc", "/etc/bashrc"], [
          "~/.bashrc",
        ]],
    args: (session, command) =>
      bashArgs(session, command, ["--noprofile", "--norc"]),
    // macOS's bash has job control even without a terminal. A command that hangs would then be in a process group that we cannot find.
    setUp: `${BUILTIN} set +m`,
  }],
  // From "Startup/Shutdown Files" in zsh(1). It reads the system's zshenv even with `-f`.
  [ZSH, {
    guard: "ZSH_EXECUTION_STRING",
    files: (session) => [
      ["ZDOTDIR/.zshenv"],
      ...(session === "plain" ? ["zshrc"] : ["zprofile", "zshrc", "zlogin"])
        .flatMap((name) => [ofSystem(name), [`ZDOTDIR/.${name}`]]),
    ],
    args: (session, command) => ["-f", ...interactiveArgs(session, command)],
    setUp: `${BUILTIN} setopt rcs`,
    onlyIf: (file) =>
      file.startsWith("/") ? "-o rcs && -o globalrcs" : "-o rcs",
  }],
]);

/**
 * Takes the builtin's place, and reports where that would replace the shell. It starts no program of the user's.
 * A subshell gets the builtin back. We know one by its pid, since bash 3.2 does not count `<(…)` in `BASH_SUBSHELL`.
 */
const EXEC_FUNCTION = [
  "exec() {",
  `(( $# > 0 )) || ${BUILTIN} return 0;`,
  `if [[ $(${BUILTIN} unset -f exec; exec /bin/sh -c 'echo $PPID') != $$ ]];`,
  `then ${BUILTIN} unset -f exec; exec "$@"; ${BUILTIN} return; fi;`,
  `${BUILTIN} printf -v ${EXEC_WORDS} '%s\\037' "$@"; ${BUILTIN} export ${EXEC_WORDS};`,
  `${report(BUILTIN, "")}; };`,
].join(" ");

/** The commands that make `-t 1` true. */
const AS_TERMINAL: Record<TerminalTest, string> = {
  // Our stdout is /dev/null. A pipe, as in `$(…)`, is no character device, and must still fail the test.
  command: ["[", "test"].map((name) =>
    `function ${name} { if [[ " $* " == *" -t 1 "* && -c /dev/fd/1 ]]; then ${BUILTIN} ${name} "\${@/#-t/-n}"; else ${BUILTIN} ${name} "$@"; fi; };`
  ).join(" "),
  // No function can replace a keyword. On Linux a new terminal's master side passes the test. Only a
  // program that opens the other side could drain it, so a write blocks after about 19 kB.
  keyword: "[[ -w /dev/ptmx ]] && exec 1<>/dev/ptmx;",
};

function sourceFirst({ onlyIf }: StandIn, files: readonly string[]): string {
  const branches = files.map((file) => {
    const word = file.replace("ZDOTDIR", '"${ZDOTDIR-$HOME}"');
    const condition = onlyIf ? `${onlyIf(file)} && ` : "";
    // A file that ends in a failed test must not end a shell that has `set -e`.
    return `[[ ${condition}-r ${word} ]]; then ${BUILTIN} . ${word} || ${BUILTIN} :`;
  });
  return `if ${branches.join("; elif ")}; fi;`;
}

/** Reports at the moment of `exec`. If no file gets there, it reports as the shell's own reporter does. */
export function execReporter(
  shell: Shell,
  terminalTests: readonly TerminalTest[],
): Reporter {
  const standIn = STAND_INS.get(shell)!;
  const ours = terminalTests.includes("command") ? "exec '[' test" : "exec";
  return {
    ...shell.reporter,
    args: (aliases, session) =>
      standIn.args(
        session,
        // It is one line, so that the shell has parsed it all before a file defines an alias.
        [
          `${BUILTIN} unset ${standIn.guard}; ${standIn.setUp};`,
          ...terminalTests.map((it) => AS_TERMINAL[it]),
          EXEC_FUNCTION,
          ...standIn.files(session).map((it) => sourceFirst(standIn, it)),
          `${BUILTIN} unset -f ${ours};`,
          reportAtPrompt(aliases),
        ].join(" "),
      ),
  };
}
