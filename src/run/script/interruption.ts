/** What Ctrl-C, SIGTERM, SIGHUP and `process.exit` do to the calls of a script. */

import { readProcesses } from "../../system/process/process_table.ts";
import { inBatch } from "../../core/util/batch.ts";
import { calls, children, scripts } from "./running.ts";
import { SignalWatch } from "./signal_watch.ts";
import { exitBySignal } from "../process_tree/signals.ts";
import { isStoppedByScript } from "../errors.ts";

/** How long the signal handlers stay after a call. Removing them after each call could lose a signal. */
const IDLE_MS = 100;
/** `npm run` passes on a Ctrl-C that we got from the terminal too. It comes within this time. */
const FORWARDED_MS = 500;

let watch: SignalWatch | undefined;
let idle: ReturnType<typeof setTimeout> | undefined;
let interruption: { signal: string; toGroup: boolean; at: number } | undefined;

/** The signal that the process will die of, once its scripts have cleaned up. */
export function fatalSignal(): string | undefined {
  return interruption?.signal;
}

function signalAll(signal: string): void {
  inBatch(() => children().forEach(({ tree }) => tree.signal(signal)));
}

export function dieOf(signal: string): Promise<never> {
  watch?.close();
  return exitBySignal(signal);
}

function interrupt(signal: string, toGroup: boolean): void {
  if (toGroup) {
    // The children have the signal already. Trace their descendants now, while their parents may still live.
    const rows = readProcesses();
    for (const { tree } of children()) tree.trace(rows);
  } else signalAll(signal);
  // Reject the calls together, so that no `finally` runs beside a child that is still cleaning up.
  const over = Promise.all(
    children().map(async ({ tree, stop, release }) => {
      release();
      await tree.waitForSignal(signal);
      stop("script");
    }),
  ).then(() => scripts.size === 0 && dieOf(signal));
  for (const call of calls) call.interrupted = over;
  // Take the time after the slow steps above. `npm run` forwards the same Ctrl-C a moment later, and it must not pass for a second one.
  interruption = { signal, toGroup, at: performance.now() };

  // Exit if the body awaits none of these calls, or nothing is left to wake it, since it would never end.
  let unawaited = calls.size;
  if (unawaited === 0) return void dieOf(signal);
  watch?.listen("unhandledRejection", (reason) => {
    if (!isStoppedByScript(reason)) console.error(reason);
    else if (--unawaited === 0) dieOf(signal);
  });
  watch?.listen("beforeExit", () => dieOf(signal));
}

function onSignal(signal: string, toGroup: boolean, at: number): void {
  if (!interruption) return interrupt(signal, toGroup);
  const forwarded = signal === interruption.signal &&
    toGroup !== interruption.toGroup &&
    at - interruption.at < FORWARDED_MS;
  // A terminal that closes sends SIGHUP several times.
  if (forwarded || signal === "SIGHUP") return;
  signalAll("SIGKILL");
  dieOf(signal);
}

export function startWatching(): SignalWatch {
  clearTimeout(idle);
  if (!watch) {
    watch = new SignalWatch(onSignal);
    watch.listen("exit", () => signalAll("SIGTERM"));
  }
  return watch;
}

/** Removes the signal handlers if no call is left, so that signals have their usual effect. */
export async function stopWatching(): Promise<void> {
  clearTimeout(idle);
  if (calls.size === 0) await watch?.stopDetector();
  if (calls.size > 0 || interruption) return;
  watch?.close();
  watch = undefined;
}

/** The same, a moment after the last call. After a signal it waits until a forwarded copy could have come. */
export function stopWatchingSoon(): void {
  if (calls.size > 0) return;
  idle = setTimeout(stopWatching, interruption ? FORWARDED_MS : IDLE_MS);
}
