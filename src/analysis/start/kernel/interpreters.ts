/** Facts about common interpreters. Any other is assumed to work. */

import type { Shebang } from "../formats/shebang.ts";

const NOT_SHELLS =
  /(?:^|[\s/])(?:python|pypy|node|nodejs|deno|bun|tsx|ts-node|perl|ruby|php|lua|luajit|Rscript|julia|java|[gm]?awk|pwsh)[\d.]*(?:\s|$)/;

/** Each of these exits on an option that ends in a carriage return. perl, ruby, zsh and tcsh do not. */
const STRICT = /\/(?:sh|dash|bash|fish|node|nodejs|python|[gm]?awk)[\d.]*$/;

/** Whether a command is a language's interpreter, and no shell. */
export function isInterpreter(name: string): boolean {
  return NOT_SHELLS.test(name);
}

/** Whether a command is a POSIX shell. */
export function isShell(name: string): boolean {
  return /(?:^|\/)(?:sh|bash|dash|zsh|ksh)$/.test(name);
}

/** Whether a script may work when `sh` reads it in place of its interpreter. */
export function mayRunAsShellCode(
  { interpreter, argument }: Shebang,
): boolean {
  return !NOT_SHELLS.test(`${interpreter} ${argument}`);
}

/** Whether the interpreter gives up on an argument that holds a carriage return. */
export function refusesCarriageReturn(
  { interpreter, argument }: Shebang,
): boolean {
  return interpreter.endsWith("/env") ||
    (STRICT.test(interpreter) && /^(?:-[a-z-]*)?\r$/.test(argument));
}
