/** bash, zsh and the POSIX shells. */

import { shellWord, singleQuoted } from "../../core/text/shell_word.ts";
import {
  ALIAS_NAMES,
  CANNOT_PRINT,
  interactiveArgs,
  IS_FUNCTION,
  loginFlag,
  PRINT_ENV,
  PRINT_ENV_WITH_PERL,
  REPORT_FILE,
} from "./report_commands.ts";
import type { Reporter, Session, Shell } from "./shell.ts";

export const SH_SYNTAX: Pick<Shell, "quote" | "pathLine"> = {
  quote: shellWord,
  pathLine: ({ directories, appends, word }) =>
    `export PATH=${appends ? '"$PATH":' : ""}${word(directories.join(":"))}`,
};

/** The prefixes that bypass a function, and with the backslash an alias. `-p` finds `printf` whatever PATH holds. */
export const BUILTIN = "\\builtin";
const COMMAND = "\\command -p";

export function report(prefix: string, printAliases: string): string {
  return [
    // Use a descriptor of its own, because a DEBUG trap may print between any two commands.
    `{ ${PRINT_ENV} >&9 || ${PRINT_ENV_WITH_PERL} >&9 || ${prefix} echo ${CANNOT_PRINT} >&9;`,
    `${printAliases} } 9>>"$${REPORT_FILE}";`,
    // Wait for `rm`. In the background it would be an orphan, and stay a zombie if the caller is pid 1.
    `/bin/rm -f "$${REPORT_FILE}";`,
    // It kills itself, so that it runs no logout file and writes no history.
    `${prefix} kill -9 $$`,
  ].join(" ");
}

/** Calls the prompt hooks of direnv and mise in bash and zsh, where each is a function. */
const CALL_HOOKS = [
  "_direnv_hook",
  "_mise_hook_prompt_command",
  "_mise_hook_precmd",
].map((hook) =>
  `if ${BUILTIN} typeset -f ${hook}; then ${hook} || ${BUILTIN} :; fi; `
).join("");

/** The report of bash or zsh, once it has read its files. */
export function reportAtPrompt(printAliases: string): string {
  return CALL_HOOKS + report(BUILTIN, printAliases);
}

function aliasesWith(prefix: string): Reporter["aliases"] {
  const name = `"\${${ALIAS_NAMES}%% *}"`;
  const printMark = `${prefix} printf ${IS_FUNCTION} >&9`;
  // dash has no `typeset`, and bash translates what `command -V` prints.
  const markFunction = prefix === BUILTIN
    ? `${BUILTIN} typeset -f ${name} >/dev/null && ${printMark}`
    : `case $(\\command -V ${name}) in ${name}" is a function"* | ${name}" is a shell function"*) ${printMark} ;; esac`;
  return {
    print: [
      `while ${prefix} test -n "$${ALIAS_NAMES}"; do`,
      `${prefix} alias ${name} >&9 || { ${markFunction}; } || ${prefix} :;`,
      `${prefix} printf '\\0' >&9;`,
      `${ALIAS_NAMES}=\${${ALIAS_NAMES}#* };`,
      "done;",
    ].join(" "),
    // Leave a `$'…'` as it is: a shell writes one for control characters, and then the alias is no path.
    valueIn: (printed) =>
      printed.slice(printed.indexOf("=") + 1).replace(
        /(\$'.*)|'([^']*)'|"([^"]*)"|\\(.)/gs,
        "$1$2$3$4",
      ),
  };
}

/** The arguments with which an interactive bash runs a command. `flags` are long options for that bash. */
export function bashArgs(
  session: Session,
  command: string,
  flags: readonly string[] = [],
): string[] {
  // Other shells read their interactive file at a login too, but bash does not.
  return session === "plain after login"
    ? [
      "-l",
      "-c",
      ['exec "$BASH"', ...flags, "-i -c", singleQuoted(command)].join(" "),
    ]
    : [...flags, ...interactiveArgs(session, command)];
}

export const BASH: Shell = {
  ...SH_SYNTAX,
  names: ["bash"],
  rules: "bash",
  files: ["~/.bashrc"],
  // A terminal on macOS starts a login shell, which does not read .bashrc.
  filesOnMac: ["~/.bash_profile", "~/.bash_login", "~/.profile"],
  reporter: {
    args: (aliases, session) => bashArgs(session, reportAtPrompt(aliases)),
    aliases: aliasesWith(BUILTIN),
  },
};

export const ZSH: Shell = {
  ...SH_SYNTAX,
  names: ["zsh"],
  files: ["ZDOTDIR/.zshrc"],
  reporter: {
    args: (aliases, session) =>
      interactiveArgs(session, reportAtPrompt(aliases)),
    aliases: aliasesWith(BUILTIN),
  },
};

export const SH: Shell = {
  ...SH_SYNTAX,
  names: ["sh", "dash", "ash", "mksh"],
  files: ["~/.profile"],
  reporter: {
    args: (aliases, session) =>
      interactiveArgs(session, report(COMMAND, aliases)),
    aliases: aliasesWith(COMMAND),
  },
};

/** Sources what ksh93 reads, in its order. `command` keeps an error in one file from skipping the rest. */
function kshFiles(session: Session): string {
  const profiles = ["command . /etc/profile", 'command . "$HOME/.profile"'];
  return [
    ...session === "plain" ? [] : profiles,
    "[[ ${ENV-} == ?(.)/./* ]] || command . /etc/ksh.kshrc",
    'eval "\\command . \\"${ENV-}\\""',
  ].map((it) => `${it} || :;`).join(" ");
}

export const KSH: Shell = {
  ...SH,
  names: ["ksh"],
  reporter: {
    /*
     * An interactive ksh93 writes the command of `-c` to its history, which it opens after the file
     * in `ENV`. So we make it report from that file. `-l` would let the profile replace our `ENV`,
     * so that file also sources the login's. Other shells that are called ksh need none of this.
     */
    args: (aliases, session) => [
      "-c",
      [
        `report=${singleQuoted(report(COMMAND, aliases))}`,
        `files=${singleQuoted(kshFiles(session))}`,
        `case $KSH_VERSION in Version*) ;; *) exec "$0" ${
          loginFlag(session)
        } -i -c "$report" ;; esac`,
        "restore=$(typeset -p ENV)",
        'ENV=/./dev/fd/8 exec "$0" -i 8<<END',
        "{ exec 8<&-; unset ENV; ${restore:-:}; $files $report; }",
        "END",
      ].join("\n"),
    ],
    aliases: aliasesWith(COMMAND),
  },
};
