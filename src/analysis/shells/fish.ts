import { singleQuoted } from "../../core/text/shell_word.ts";
import {
  ALIAS_NAMES,
  CANNOT_PRINT,
  interactiveArgs,
  IS_FUNCTION,
  PRINT_ENV,
  PRINT_ENV_WITH_PERL,
  REPORT_FILE,
} from "./report_commands.ts";
import type { Shell } from "./shell.ts";

/** The prompt hooks of direnv and mise. */
const HOOKS = ["__direnv_export_eval", "__mise_env_eval_on_prompt"];

export const FISH: Shell = {
  names: ["fish"],
  quote: singleQuoted,
  pathLine: ({ directories, appends, word }) =>
    `set -gx PATH ${appends ? "$PATH " : ""}${directories.map(word).join(" ")}`,
  files: ["XDG_CONFIG_HOME/fish/config.fish"],
  reporter: {
    args: (aliases, session) =>
      interactiveArgs(
        session,
        [
          ...HOOKS.map((hook) => `functions -q ${hook}; and ${hook}`),
          `begin; /bin/rm -f $${REPORT_FILE}`,
          `${PRINT_ENV}; or ${PRINT_ENV_WITH_PERL}; or builtin echo ${CANNOT_PRINT}`,
          `${aliases}; end >>$${REPORT_FILE}`,
        ].join("; "),
      ),
    // An alias is a function whose description is its definition, with `\\` and `\n` escaped.
    aliases: {
      print:
        `for name in (string split -n ' ' -- $${ALIAS_NAMES}); functions -Dv -- $name | string match 'alias *'; or begin; functions -q -- $name; and builtin printf ${IS_FUNCTION}; end; builtin printf '\\0'; end`,
      valueIn(printed, name) {
        const [, named, value] = /^alias ([^\s=]+)[= ](.*)/.exec(printed) ?? [];
        return named === name
          ? value.replace(/\\([\\n])/g, (_, char) => char === "n" ? "\n" : char)
          : undefined;
      },
    },
    needsLocale: true,
  },
};
