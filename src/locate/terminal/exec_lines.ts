/**
 * Reads a shell's own start-up files for an `exec` of another shell. This only chooses how to run
 * them: whether an `exec` is reached is for the shell to say.
 */

import {
  STAND_INS,
  type TerminalTest,
} from "../../analysis/shells/exec_stand_in.ts";
import { shellAt } from "../../analysis/shells/table.ts";
import type { FsHost } from "../../core/port/fs_host.ts";
import type { Task } from "../../core/port/task.ts";
import { readText } from "../../hosts/read_text.ts";
import { aliasPath } from "../alias_path.ts";
import type { StartUp } from "./start_up.ts";

const COMMENT = /(?<=^|[\s;])#.*/gm;
const ALIAS = /\balias(?: +-\w+)*(?: +[^\s=]+=(?:'[^']*'|"[^"]*"|\S*))+/g;
/** A function on one line, or one that ends at a `}` with the same indent. It captures the indent and the name. */
const FUNCTION =
  /^([ \t]*)(?:function +)?([\w:.-]+)(?: *\(\))?\s*\{(?:.*\}[ \t;]*$|[^]*?^\1\})/gm;
/** `exec` as a command, perhaps after assignments. It captures the arguments, unless they start with a redirection. */
const EXEC =
  /(?:^|[;&|){]|\b(?:then|else|do) )[ \t]*(?:\w+=(?:"[^"\n]*"|[^\s";])*[ \t]+)*exec[ \t]+(?![\s\d<>&{])([^;&|<>\n]*)/gm;

const TERMINAL_TESTS: readonly [TerminalTest, RegExp][] = [
  ["command", /(?:(?<!\[)\[|\btest) [^\]\n]*-t 1\b/],
  ["keyword", /\[\[ [^\]\n]*-t 1\b/],
];

/** Leaves out the functions that the file names only once, such as a `reload` for the user to type. */
function withoutUncalled(code: string): string {
  return code.replace(
    FUNCTION,
    (whole, _, name) => code.split(name).length > 2 ? whole : "",
  );
}

/** Whether the code runs `exec` with a shell, by its name or by a variable such as `$SHELL` or `$fish_cmd`. */
function execsShell(code: string): boolean {
  return [...code.matchAll(EXEC)].some(([, words]) =>
    words.match(/(?<![.a-z])[a-z]+/gi)
      ?.some((it) => it === "SHELL" || shellAt(it).names.length > 0)
  );
}

/** The directory to which a file moves zsh's other files. If we cannot read its value, we try the usual one. */
function movedZdotdir(code: string, env: StartUp["env"]): string | undefined {
  const [, value] = /\bZDOTDIR=(\S+)/.exec(code) ?? [];
  const XDG_CONFIG_HOME = env.XDG_CONFIG_HOME || `${env.HOME}/.config`;
  return value &&
    (aliasPath(value, { ...env, XDG_CONFIG_HOME }) ?? `${XDG_CONFIG_HOME}/zsh`);
}

/** The tests for a terminal that stand beside such an `exec`. `undefined` if no file has one, or names the shell's guard. */
export function* findExecLines(
  host: FsHost,
  { shell, env, session, onMac }: StartUp,
): Task<TerminalTest[] | undefined> {
  const standIn = STAND_INS.get(shellAt(shell));
  if (!standIn) return undefined;
  // A profile usually sources the interactive file, so both count.
  const files = [session, "plain" as const].flatMap(standIn.files).flat();
  let zdotdir = env.ZDOTDIR ?? env.HOME, tests: Set<TerminalTest> | undefined;
  for (const file of new Set(files)) {
    const path = file.replace(
      /^~|^ZDOTDIR/,
      (it) => (it === "~" ? env.HOME : zdotdir) ?? "",
    );
    const text = (yield* readText(host, path)) ?? "";
    const code = text.replace(COMMENT, "").replace(ALIAS, "");
    zdotdir = movedZdotdir(code, env) ?? zdotdir;
    if (code.includes(standIn.guard)) tests ??= new Set();
    // The first test saves nearly every file the slower second.
    if (!execsShell(code) || !execsShell(withoutUncalled(code))) continue;
    tests ??= new Set();
    for (const [kind, pattern] of TERMINAL_TESTS) {
      // On macOS a write to a terminal that nobody has opened may block.
      if (pattern.test(code) && !(onMac && kind === "keyword")) tests.add(kind);
    }
  }
  return tests && [...tests];
}
