import { onWindows } from "../../system/runtime/platform.ts";
import { shellAt } from "../../analysis/shells/table.ts";
import type { Arguments } from "../arguments.ts";

/** The arguments, with the shell's own rules unless `--rules` names others. zsh, for one, expands no `~` in PATH. */
export function withRulesOf(
  shell: string | undefined,
  given: Arguments,
): Arguments {
  if (!shell || onWindows() || given.flags.has("rules")) return given;
  const rules = shellAt(shell).rules ?? "posix";
  return { ...given, flags: new Map(given.flags).set("rules", rules) };
}
