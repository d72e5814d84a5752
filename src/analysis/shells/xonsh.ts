import { doubleQuoted } from "../../core/text/shell_word.ts";
import { SH_REPORT } from "./report_commands.ts";
import type { Shell } from "./shell.ts";

export const XONSH: Shell = {
  names: ["xonsh"],
  // In a command, it expands `$NAME` and `~` in a Python string, unless that stands in `@()`.
  quote: (text) => `@(${doubleQuoted(text)})`,
  // It expands a variable in an entry each time that it reads PATH.
  unquotable: /\$/,
  pathLine: ({ directories, appends }) =>
    `$PATH ${appends ? "+=" : "="} [${
      directories.map((it) => doubleQuoted(it)).join(", ")
    }]`,
  files: ["~/.xonshrc"],
  reporter: {
    // At a prompt it always counts as a login shell (`premain` in its main.py).
    args: () => [
      "--no-script-cache",
      "-l",
      "-i",
      "-c",
      `/bin/sh -c r'${SH_REPORT}'`,
    ],
    // Each start writes a history file that holds the environment. The paths are for a user who sets another backend.
    variables: (reportFile) => ({
      XONSH_HISTORY_BACKEND: "dummy",
      XONSH_HISTORY_FILE: `${reportFile}.history`,
      XONSH_HISTORY_SQLITE_FILE: `${reportFile}.history`,
    }),
  },
};
