import { doubleQuoted } from "../../core/text/shell_word.ts";
import { RC_FAILED, REPORT_FILE, SH_REPORT } from "./report_commands.ts";
import type { Shell } from "./shell.ts";

/**
 * `-c` skips rc.elv, and an interactive start would leave a daemon and a database, so we load that file ourselves.
 * A module's path starts at `lib`, which lies beside it. `eval` would break its relative imports.
 */
const LOAD_RC = "use runtime; if ?(nop <$runtime:rc-path) { use lib/../../rc }";

export const ELVISH: Shell = {
  names: ["elvish"],
  quote: doubleQuoted,
  pathLine: ({ directories, appends, word }) =>
    `set paths = [${appends ? "$@paths " : ""}${
      directories.map(word).join(" ")
    }]`,
  files: ["XDG_CONFIG_HOME/elvish/rc.elv"],
  reporter: {
    // It has no login mode.
    args: () => [
      "-c",
      `try { ${LOAD_RC} } catch { echo ${RC_FAILED} >>$E:${REPORT_FILE} } else { /bin/sh -c '${SH_REPORT}' }`,
    ],
  },
};
