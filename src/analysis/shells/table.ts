import { CSH, TCSH } from "./csh.ts";
import { ELVISH } from "./elvish.ts";
import { FISH } from "./fish.ts";
import { NUSHELL } from "./nushell.ts";
import { interactiveArgs, SH_REPORT } from "./report_commands.ts";
import { BASH, KSH, SH, SH_SYNTAX, ZSH } from "./sh.ts";
import type { Reporter, Shell } from "./shell.ts";
import { CMD, POWERSHELL } from "./windows_shells.ts";
import { XONSH } from "./xonsh.ts";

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
  XONSH,
  ELVISH,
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
  args: (_, session) => interactiveArgs(session, `/bin/sh -c '${SH_REPORT}'`),
};

export function reporterAt(path: string): Reporter {
  return shellAt(path).reporter ?? ANY_SHELL;
}
