/** Sees to it that no child outlives its script. Outside `script` it does nothing. */

import process from "node:process";
import { setTimeout as pause } from "node:timers/promises";
import { brand, hasBrand } from "../text/branded_error.ts";
import type { Outcome, Running } from "./child.ts";
import { dieOf, installHandlers, listen, removeHandlers } from "./handlers.ts";
import {
  dismissWitness,
  ECHO_MS,
  reachedGroup,
  summonWitness,
} from "./witness.ts";

const STOPPED_BY_SCRIPT = "StoppedByScript";

/** Not a `CommandError`, so that a `catch` which puts up with a failed command does not swallow a Ctrl-C. */
export function stoppedByScript(command: string): Error {
  const error = new Error(`Command was stopped with its script: ${command}`);
  brand(error, STOPPED_BY_SCRIPT);
  return error;
}

const BETWEEN_CALLS_MS = 100;

let scripts = 0;
/** The calls in flight, each with the wait that a signal has put on it. */
const calls = new Map<Running, Promise<unknown> | undefined>();
/** The signal that the script will die of. */
let interruption:
  | { signal: string; at: number; toGroup: Promise<boolean> }
  | undefined;
/** Pending while a failed script ends its calls and reports. */
let failing: Promise<void> | undefined;

function signalAll(signal: string): void {
  for (const { tree } of calls.keys()) tree.signal(signal);
}

function interrupt(signal: string): void {
  const toGroup = reachedGroup(signal);
  interruption = { signal, at: performance.now(), toGroup };
  const hit = [...calls.keys()];
  // They reject together, so that no `finally` runs beside a child that is still cleaning up.
  const over = toGroup.then((reached) =>
    Promise.all(hit.map(async ({ tree, stop }) => {
      if (reached) tree.adoptOrphans();
      else tree.signal(signal);
      await tree.outlast(signal);
      stop("script");
    }))
  ).then(() => scripts === 0 && dieOf(signal));
  for (const call of hit) calls.set(call, over);

  // If the body awaits none of these calls, or nothing is left to wake it, it will never end.
  let unheard = 0;
  listen("unhandledRejection", (reason: unknown) => {
    if (!hasBrand(reason, STOPPED_BY_SCRIPT)) console.error(reason);
    else if (++unheard === hit.length) dieOf(signal);
  });
  listen("beforeExit", () => dieOf(signal));
}

async function onSignal(signal: string): Promise<void> {
  if (!interruption) return interrupt(signal);
  // A terminal that closes sends several.
  if (signal === "SIGHUP") return;
  const first = interruption;
  const soon = signal === first.signal &&
    performance.now() - first.at < ECHO_MS;
  if (soon && await reachedGroup(signal) !== await first.toGroup) return;
  signalAll("SIGKILL");
  await dieOf(signal);
}

/** With no child to look after, a signal has its usual effect, even in the midst of sync work. */
function relax(): void {
  if (calls.size > 0 || interruption) return;
  removeHandlers();
  dismissWitness(scripts === 0 ? 0 : BETWEEN_CALLS_MS);
}

/** Holds a branch of a failed script back from its next step. */
export function unlessFailing(): Promise<void> | undefined {
  return failing;
}

/** Starts a child and waits for it. If its script stopped it, the outcome says so. */
export async function supervise(start: () => Running): Promise<Outcome> {
  if (failing) await failing;
  if (scripts === 0) return await start().outcome;
  if (!interruption) summonWitness();
  installHandlers(onSignal, () => signalAll("SIGTERM"));
  let call: Running | undefined;
  try {
    calls.set(call = start(), undefined);
    const outcome = await call.outcome;
    // Lets a Ctrl-C that has ended the child reach our handler too.
    await pause(0);
    const interrupted = calls.get(call);
    await interrupted;
    return interrupted ? { ...outcome, stopped: "script" } : outcome;
  } finally {
    if (call) calls.delete(call);
    relax();
    await failing;
  }
}

/** Ends the calls in flight, and holds their branches until the returned function is called. */
async function endCalls(): Promise<() => void> {
  let resume: () => void;
  failing = new Promise((resolve) => resume = resolve);
  const all = [...calls.keys()];
  for (const call of all) call.stop("script");
  await Promise.allSettled(all.map((call) => call.outcome));
  return () => {
    failing = undefined;
    // After the script's own error is out, which theirs would otherwise hide.
    setTimeout(resume);
  };
}

/**
 * Runs a script's body. When it fails, its calls are ended first. Then `report`
 * gives the status to exit with, or `undefined` to throw the error on.
 */
export async function superviseScript(
  main: () => unknown,
  report: (error: unknown) => Promise<number | undefined>,
): Promise<void> {
  scripts++;
  let failure: { error: unknown } | undefined;
  try {
    await main();
  } catch (error) {
    failure = { error };
  }
  const resume = failure && !interruption ? await endCalls() : undefined;
  if (interruption) {
    // The `finally` of another branch may be running commands of its own.
    do await pause(10); while (calls.size > 0);
    if (failure && !hasBrand(failure.error, STOPPED_BY_SCRIPT)) {
      if (await report(failure.error) === undefined) {
        console.error(failure.error);
      }
    }
    await dieOf(interruption.signal);
  }
  scripts--;
  relax();
  if (!failure) return;
  const status = await report(failure.error);
  if (status !== undefined) process.exit(status);
  resume?.();
  throw failure.error;
}
