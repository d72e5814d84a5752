/** The modes that look nothing up. They load only when a flag asks for them. */

import config from "../../../deno.json" with { type: "json" };
import type { Arguments } from "../arguments.ts";
import { helpText } from "../output/help.ts";
import { completionScript } from "../shell/completions.ts";
import { initScript, ownCommand } from "../shell/init.ts";

function initCommand({ flags }: Arguments): string[] {
  const kept = (["skip-alias", "skip-functions", "skip-builtins"] as const)
    .filter((flag) => flags.has(flag)).map((flag) => `--${flag}`);
  return [...ownCommand(), "--read-shell", ...kept];
}

/** What to print, as text and as data for `--json`. */
export function textFor(given: Arguments): [text: string, data: object] {
  const { flags } = given;
  const { version } = config;
  if (flags.has("help")) {
    const help = helpText();
    return [help, { help }];
  }
  if (flags.has("version")) return [`which-ts ${version}\n`, { version }];
  const shell = flags.get("init") ?? flags.get("completions")!;
  const script = flags.has("init")
    ? initScript(shell, initCommand(given))
    : completionScript(shell);
  return [script, { shell, script }];
}
