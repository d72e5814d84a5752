import { singleQuoted } from "../../core/text/shell_word.ts";
import {
  ALIAS_NAMES,
  CANNOT_PRINT,
  PRINT_ENV,
  PRINT_ENV_WITH_PERL,
  REPORT_FILE,
} from "./report_commands.ts";
import type { Shell } from "./shell.ts";

const REPORT = `$${REPORT_FILE}:q`;
const SCRIPT = `${REPORT}.csh`;

/** Sources its start-up files. Only a login shell reads the two that have "login" in their name. */
function sourceFiles(isLogin: boolean): string[] {
  return [
    "if (-r /etc/csh.cshrc) source /etc/csh.cshrc",
    "if (-r /etc/csh.login) source /etc/csh.login",
    "if (-r ~/.tcshrc) source ~/.tcshrc",
    "if (! -r ~/.tcshrc && -r ~/.cshrc) source ~/.cshrc",
    "if (-r ~/.login) source ~/.login",
  ].filter((line) => isLogin || !line.endsWith("login"));
}

/** On `exec`, tcsh replaces the history file with its own list, which holds our commands and none of the user's. */
const SPARE_HISTORY = `history -c; set histfile = ${SCRIPT}`;

/** direnv's hook is the whole of the alias `precmd`. */
const DIRENV_HOOK =
  'if ("`alias precmd`" =~ eval\\ ?/*direnv\\ export\\ tcsh?) eval precmd';

/** Runs lines from a file, where `foreach` works and an error skips the rest. Neither is so under `-c`. */
function script(lines: readonly string[]): string {
  return [
    ...lines.map((line, index) =>
      `echo '${line}' ${index ? ">>" : ">!"} ${SCRIPT}`
    ),
    `source ${SCRIPT}`,
  ].join("\n");
}

export const TCSH: Shell = {
  names: ["tcsh"],
  // Even in single quotes it expands `!`, and ends the command at a line break.
  quote: (text) => singleQuoted(text).replace(/[!\n]/g, "\\$&"),
  pathLine: ({ directories, appends, word }) =>
    `setenv PATH ${appends ? '"${PATH}":' : ""}${word(directories.join(":"))}`,
  files: ["~/.tcshrc", "~/.cshrc"],
  reporter: {
    // It takes `-l` only alone, and would then read its command from stdin. So we source its files, in its manual's order.
    args: (aliases, session) => [
      "-f",
      "-i",
      "-c",
      [
        `set prompt = "> " ${session === "plain" ? "" : "loginsh"}`,
        script(
          sourceFiles(session !== "plain").flatMap((
            line,
          ) => [SPARE_HISTORY, line]),
        ),
        // The first two would print into the report, and we need the real `echo`.
        "unalias postcmd jobcmd echo",
        DIRENV_HOOK,
        `( ${PRINT_ENV} || ${PRINT_ENV_WITH_PERL} || echo ${CANNOT_PRINT} ) >> ${REPORT}`,
        aliases,
        `/bin/rm -f ${REPORT} ${SCRIPT}`,
        "kill -9 $$",
      ].join("\n"),
    ],
    aliases: {
      // `glob` puts a NUL between its words.
      print: script([
        `foreach name ($${ALIAS_NAMES}:x)`,
        `( alias $name:q; glob "" "" ) >> ${REPORT}`,
        "end",
      ]),
      valueIn: (printed) => printed,
    },
  },
};

export const CSH: Shell = { ...TCSH, names: ["csh"], files: ["~/.cshrc"] };
