import { doubleQuoted } from "../../core/text/shell_word.ts";
import {
  ALIAS_NAMES,
  CANNOT_PRINT,
  IS_FUNCTION,
  loginFlag,
  PRINT_ENV,
  PRINT_ENV_WITH_PERL,
  REPORT_FILE,
} from "./report_commands.ts";
import type { Shell } from "./shell.ts";

const quote = (text: string) => doubleQuoted(text, (hex) => `\\u{${hex}}`);

const REPORT = `$env.${REPORT_FILE}`;

/** mise's module keeps its hook private, so we know the entry by its source. direnv has no hook for nushell. */
const MISE_HOOK =
  "for hook in ($env.config.hooks.pre_prompt? | default []) { try { if (view source $hook.code) == '{ mise_hook }' { do --env $hook.code } } }";

export const NUSHELL: Shell = {
  names: ["nu"],
  // It expands a `~` in PATH, as bash does.
  rules: "bash",
  quote,
  callOperator: "^",
  pathLine: ({ directories, appends }) =>
    `$env.PATH ${appends ? "++=" : "="} [${directories.map(quote).join(" ")}]`,
  files: ["$nu.config-path"],
  reporter: {
    // `-e` runs a command just before the first prompt. `-c` would skip the `autoload` directories.
    args: (aliases, session) => [
      ...loginFlag(session),
      "-e",
      [
        MISE_HOOK,
        `do { try { ^${PRINT_ENV} } catch { try { ^${PRINT_ENV_WITH_PERL} } catch { "${CANNOT_PRINT}" | save --append ${REPORT} } }`,
        `${aliases} } o>> ${REPORT}`,
        `try { ^/bin/rm -f ${REPORT} }`,
        "exit",
      ].join("; "),
    ],
    aliases: {
      print:
        `$env.${ALIAS_NAMES} | split row " " | each {|name| (scope aliases | where name == $name | get expansion | append (scope commands | where name == $name and type == custom | each { "${IS_FUNCTION}" }) | first 1 | str join) + (char nul) } | str join`,
      // `^` marks a program, and backticks quote a path but for its `~`.
      valueIn: (printed) =>
        printed.replace(/^\^/, "").replace(/^`(~\/)?([^`']*)`$/, "$1'$2'"),
    },
  },
};
