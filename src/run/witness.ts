import process from "node:process";
import { onWindows } from "../hosts/runtime_host.ts";
import { runtimeSpawner } from "../hosts/runtime_spawner.ts";
import { attemptSync } from "../hosts/system/os_error.ts";
import type { Child } from "../hosts/system/spawner.ts";

/** `npm run` passes on a Ctrl-C that we got from the terminal too. It comes within this time. */
export const ECHO_MS = 500;

/**
 * Ctrl-C goes to our whole process group, and `kill` to us alone. Only the
 * second must be passed on, since many tools take a repeat for "quit now". No
 * runtime tells them apart, so an idle shell in our group does: it dies of the
 * first. It also ends with us, when its stdin closes.
 */
let witness: Child | undefined;
let dismissal: ReturnType<typeof setTimeout> | undefined;

export function summonWitness(): void {
  clearTimeout(dismissal);
  const spawner = runtimeSpawner();
  if (witness || onWindows() || !spawner.unrestricted()) return;
  witness = attemptSync(
    () =>
      spawner.start({ file: "/bin/sh", args: ["-c", "read line"] }, {
        stdio: ["pipe", "ignore", "ignore"],
        cwd: "/",
        env: {},
      }),
    () => undefined,
  );
  witness?.exited.catch(() => {});
}

/** Resolves to the signal that the witness died of, `null` if none, and `undefined` if there was no witness. */
async function dismiss(): Promise<string | null | undefined> {
  const child = witness;
  witness = undefined;
  child?.feed("\n");
  const status = await child?.exited.catch(() => undefined);
  child?.release();
  return status?.signal;
}

/** It keeps the process alive, so it must go when idle. The delay lets the next call reuse it. */
export function dismissWitness(delay: number): void {
  clearTimeout(dismissal);
  if (witness) dismissal = setTimeout(dismiss, delay);
}

/** Whether the children got a signal that we have just received. A new witness stays for its echo. */
export async function reachedGroup(signal: string): Promise<boolean> {
  const verdict = dismiss();
  summonWitness();
  dismissWitness(ECHO_MS);
  const seen = await verdict;
  if (seen !== undefined) return seen === signal;
  return signal === "SIGINT" && (onWindows() || process.stderr.isTTY === true);
}
