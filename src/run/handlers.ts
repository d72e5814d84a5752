/** Our listeners on the process, which exist only while a script has a child to look after. */

import process from "node:process";
import { setTimeout as pause } from "node:timers/promises";
import { readProcesses } from "../hosts/process_table.ts";
import { onWindows } from "../hosts/runtime_host.ts";
import { runtimeSpawner } from "../hosts/runtime_spawner.ts";
import { ignores, send, shellStatus } from "./signals.ts";

let heeded: NodeJS.Signals[] | undefined;
let installed: [event: string, listener: (value: never) => void][] = [];

/** A signal that we were started to ignore, as by `nohup`, stays ignored. */
function heededSignals(): NodeJS.Signals[] {
  if (onWindows()) return ["SIGINT"];
  const [own] = readProcesses(process.pid);
  const all = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
  const ignored = all.filter((signal) => own && ignores(own, signal));
  // Once one of the three has a listener, Deno dies of any that has none.
  for (const signal of ignored) process.on(signal, () => {});
  return all.filter((signal) => !ignored.includes(signal));
}

/** The package signal-exit, which many others load, listens only to let the default happen. */
function activeListeners(signal: string): number {
  const counted = (holder: object, key: PropertyKey): number =>
    Reflect.get(holder, key)?.count ?? 0;
  const passive = counted(globalThis, Symbol.for("signal-exit emitter")) +
    counted(process, "__signal_exit_emitter__");
  return process.listenerCount(signal) - passive;
}

export function listen(event: string, listener: (value: never) => void): void {
  process.on(event, listener as () => void);
  installed.push([event, listener]);
}

/** A signal that the program handles itself is left to it. */
export function installHandlers(
  onSignal: (signal: string) => void,
  onExit: () => void,
): void {
  if (installed.length > 0) return;
  listen("exit", onExit);
  for (const signal of heeded ??= heededSignals()) {
    if (activeListeners(signal) > 0) continue;
    listen(signal, () => {
      if (activeListeners(signal) <= 1) onSignal(signal);
    });
  }
}

export function removeHandlers(): void {
  for (const [event, listener] of installed) {
    process.off(event, listener as () => void);
  }
  installed = [];
}

/** As a shell does, so that a loop in the calling shell stops too. */
export async function dieOf(signal: string): Promise<never> {
  removeHandlers();
  if (!onWindows() && runtimeSpawner().unrestricted()) {
    send(process.pid, signal);
    // The first process of a container does not die of it.
    await pause(100);
  }
  return process.exit(shellStatus(signal));
}
