import { CSH, TCSH } from "./csh.ts";
import { FISH } from "./fish.ts";
import { NUSHELL } from "./nushell.ts";
import {
  CANNOT_PRINT,
  loginFlag,
  PRINT_ENV,
  REPORT_FILE,
} from "./report_commands.ts";
import { BASH, KSH, SH, SH_SYNTAX, ZSH } from "./sh.ts";
import type { Reporter, Shell } from "./shell.ts";
import { CMD, POWERSHELL } from "./windows.ts";

/** To add a shell, add its record here. */
export const SHELLS: readonly Shell[] = [
  BASH,
  ZSH,
  SH,
  KSH,
  TCSH,
  CSH,
  FISH,
  NUSHELL,
  POWERSHELL,
  CMD,
];

const UNKNOWN: Shell = { ...SH_SYNTAX, names: [] };

/** The shell with this path or name. A version at its end, as in `fish-3.7` or `ksh93`, does not count. */
export function shellAt(path: string): Shell {
  const [, name] = /(?:^|\/)([a-z]+)[-\d.]*$/.exec(path) ?? [];
  return SHELLS.find((it) => it.names.includes(name)) ?? UNKNOWN;
}

/** Nearly any shell takes these options, and can start `sh` with an argument in single quotes. */
const ANY_SHELL: Reporter = {
  args: (_, session) => [
    ...loginFlag(session),
    "-i",
    "-c",
    `/bin/sh -c '{ /bin/rm -f "$${REPORT_FILE}"; ${PRINT_ENV} || echo ${CANNOT_PRINT}; } >>"$${REPORT_FILE}"'`,
  ],
};

export function reporterAt(path: string): Reporter {
  return shellAt(path).reporter ?? ANY_SHELL;
}
