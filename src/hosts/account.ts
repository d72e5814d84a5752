/** The user that we run as. On Deno nothing is asked that would need a prompt. */

import { attemptSync } from "../port/os_error.ts";
import { denoApi } from "./deno/api.ts";
import { isGranted } from "./deno/permissions.ts";
import { builtin } from "./system/builtin.ts";
import { accountIn } from "./system/passwd.ts";

export function mayNameUser(): boolean {
  const deno = denoApi();
  return !deno || isGranted(deno, { name: "sys" });
}

export function ownUserId(): number | undefined {
  return mayNameUser() ? globalThis.process.geteuid?.() : undefined;
}

/** macOS keeps its users out of `passwd`. The file comes first because Bun's `userInfo` only repeats SHELL. */
export function accountShell(passwd: string): string | undefined {
  if (!mayNameUser()) return undefined;
  return accountIn(passwd, ownUserId())?.[6] ??
    attemptSync(
      () => builtin("node:os").userInfo().shell ?? undefined,
      () => undefined,
    );
}
