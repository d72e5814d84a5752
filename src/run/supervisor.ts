/** Makes sure that no child outlives its script. Outside `script` it does nothing. */

import { AsyncLocalStorage } from "node:async_hooks";
import process from "node:process";
import { setTimeout as pause } from "node:timers/promises";
import { brand, hasBrand } from "../util/error_brand.ts";
import type { CallResult, RunningChild } from "./child.ts";
import { sharedState } from "./shared_state.ts";
import { SignalWatch } from "./signal_watch.ts";
import { exitBySignal } from "./signals.ts";

const STOPPED_BY_SCRIPT = "StoppedByScript";

/**
 * The error of a call that its script ended. It is no `CommandError`, so that a `catch` for
 * failed commands does not swallow a Ctrl-C.
 */
export function stoppedByScript(command: string): Error {
  const error = new Error(`Command was stopped with its script: ${command}`);
  brand(error, STOPPED_BY_SCRIPT);
  return error;
}

/** How long the signal handlers stay after a call. Removing them after each call could lose a signal. */
const IDLE_MS = 100;
/** `npm run` passes on a Ctrl-C that we got from the terminal too. It comes within this time. */
const FORWARDED_MS = 500;

interface ActiveCall {
  /** Absent until the child has started. */
  running?: RunningChild;
  /** Set by a signal. It resolves when every interrupted child has ended. */
  interrupted?: Promise<unknown>;
}

interface Script {
  failed: boolean;
}

const NEVER_STARTED: CallResult = {
  exitCode: null,
  signal: null,
  stopped: "script",
};

/** The scripts whose body is running. */
const scripts = new Set<Script>();
/** The scripts that the current code belongs to, even after they have ended. */
const context = new AsyncLocalStorage<readonly Script[]>();
const calls = new Set<ActiveCall>();
let watch: SignalWatch | undefined;
let idle: ReturnType<typeof setTimeout> | undefined;
/** The signal that the script will die of. */
let interruption: { signal: string; toGroup: boolean; at: number } | undefined;
/** Pending while a failed script ends its calls and reports. */
let failing: Promise<void> | undefined;

function children(): RunningChild[] {
  return [...calls].flatMap(({ running }) => running ?? []);
}

function signalAll(signal: string): void {
  for (const { tree } of children()) tree.signal(signal);
}

function exit(signal: string): Promise<never> {
  watch?.close();
  return exitBySignal(signal);
}

function interrupt(signal: string, toGroup: boolean): void {
  // Reject the calls together, so that no `finally` runs beside a child that is still cleaning up.
  const over = Promise.all(
    children().map(async ({ tree, stop }) => {
      if (toGroup) tree.adoptOrphans();
      else tree.signal(signal);
      await tree.waitForSignal(signal);
      stop("script");
    }),
  ).then(() => scripts.size === 0 && exit(signal));
  for (const call of calls) call.interrupted = over;
  // Take the time only now: reading the process table has kept us from hearing a forwarded copy.
  interruption = { signal, toGroup, at: performance.now() };

  // Exit if the body awaits none of these calls, or nothing is left to wake it, since it would never end.
  let unawaited = calls.size;
  if (unawaited === 0) return void exit(signal);
  watch?.listen("unhandledRejection", (reason) => {
    if (!hasBrand(reason, STOPPED_BY_SCRIPT)) console.error(reason);
    else if (--unawaited === 0) exit(signal);
  });
  watch?.listen("beforeExit", () => exit(signal));
}

function onSignal(signal: string, toGroup: boolean, at: number): void {
  if (!interruption) return interrupt(signal, toGroup);
  const forwarded = signal === interruption.signal &&
    toGroup !== interruption.toGroup &&
    at - interruption.at < FORWARDED_MS;
  // A terminal that closes sends SIGHUP several times.
  if (forwarded || signal === "SIGHUP") return;
  signalAll("SIGKILL");
  exit(signal);
}

function startWatching(): SignalWatch {
  clearTimeout(idle);
  if (!watch) {
    watch = new SignalWatch(onSignal);
    watch.listen("exit", () => signalAll("SIGTERM"));
  }
  return watch;
}

/** Removes the signal handlers if no call is left, so that signals have their usual effect. */
async function stopWatching(): Promise<void> {
  clearTimeout(idle);
  if (calls.size === 0) await watch?.stopDetector();
  if (calls.size > 0 || interruption) return;
  watch?.close();
  watch = undefined;
}

/** Ties a call that is made now to its scripts. They may end or fail before its child starts. */
function beginCall(): {
  /** Whether one of its scripts has failed, so that it must never start. */
  isCancelled(): boolean;
  /** Starts the child and waits for it. If a script stopped it, the result says so. */
  run(start: () => RunningChild): Promise<CallResult>;
} {
  const owners = context.getStore() ?? [...scripts];
  const isCancelled = () => owners.some((script) => script.failed);
  const supervised = scripts.size > 0;
  return {
    isCancelled,
    async run(start) {
      if (failing) await failing;
      if (isCancelled()) return NEVER_STARTED;
      return await (supervised
        ? supervise(start, isCancelled)
        : start().result);
    },
  };
}

async function supervise(
  start: () => RunningChild,
  isCancelled: () => boolean,
): Promise<CallResult> {
  const watching = startWatching();
  const call: ActiveCall = {};
  calls.add(call);
  try {
    let result = NEVER_STARTED;
    await watching.flush();
    if (!call.interrupted && !failing && !isCancelled()) {
      call.running = start();
      result = await call.running.result;
      await watching.flush();
    }
    if (!call.interrupted) return result;
    await call.interrupted;
    return { ...result, stopped: "script" };
  } finally {
    calls.delete(call);
    // After a signal, keep watching until a forwarded copy of it could have come.
    if (calls.size === 0) {
      idle = setTimeout(stopWatching, interruption ? FORWARDED_MS : IDLE_MS);
    }
    await failing;
  }
}

/** Ends the running children. Every call then waits until the returned function is called. */
async function endCalls(): Promise<() => void> {
  let resume: () => void;
  failing = new Promise((resolve) => resume = resolve);
  const all = children();
  for (const call of all) call.stop("script");
  await Promise.allSettled(all.map((call) => call.result));
  return () => {
    failing = undefined;
    // Resume after the script's own error has been thrown, which theirs would otherwise hide.
    setTimeout(resume);
  };
}

/**
 * Runs a script's body. When it fails, its calls are ended first. Then `report`
 * gives the status to exit with, or `undefined` to throw the error on.
 */
async function superviseScript(
  main: () => unknown,
  report: (error: unknown) => Promise<number | undefined>,
): Promise<void> {
  const script = { failed: false };
  const outer = context.getStore()?.filter((it) => scripts.has(it)) ?? [];
  scripts.add(script);
  let failure: { error: unknown } | undefined;
  try {
    await context.run([...outer, script], main);
  } catch (error) {
    failure = { error };
  }
  // After a signal the body's `finally` blocks may still run commands.
  script.failed = failure !== undefined && !interruption;
  const resume = script.failed ? await endCalls() : undefined;
  if (!interruption) await stopWatching();
  if (interruption) {
    // The `finally` of another branch may be running commands of its own.
    do await pause(10); while (calls.size > 0);
    if (failure && !hasBrand(failure.error, STOPPED_BY_SCRIPT)) {
      if (await report(failure.error) === undefined) {
        console.error(failure.error);
      }
    }
    await exit(interruption.signal);
  }
  scripts.delete(script);
  if (!failure) return;
  const status = await report(failure.error);
  if (status !== undefined) process.exit(status);
  resume?.();
  throw failure.error;
}

const OWN = { beginCall, superviseScript };

/** The process's one supervisor, so that a `script` also ends the children of another copy's `tool`. */
export function supervisor(): typeof OWN {
  return sharedState("supervisor", () => OWN);
}
