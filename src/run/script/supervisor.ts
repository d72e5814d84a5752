/** Makes sure that no child outlives its script. Outside `script` it does nothing. */

import { AsyncLocalStorage } from "node:async_hooks";
import { setTimeout as pause } from "node:timers/promises";
import { inBatch } from "../../core/util/batch.ts";
import { process } from "../../system/runtime/process.ts";
import type { CallResult, RunningChild } from "../child.ts";
import {
  dieOf,
  fatalSignal,
  startWatching,
  stopWatching,
  stopWatchingSoon,
} from "./interruption.ts";
import {
  type ActiveCall,
  calls,
  children,
  type Script,
  scripts,
} from "./running.ts";
import { sharedState } from "../../system/runtime/shared_state.ts";
import { isStoppedByScript } from "../errors.ts";

const NEVER_STARTED: CallResult = {
  exitCode: null,
  signal: null,
  stopped: "script",
};

/** The scripts that the current code belongs to, even after they have ended. */
const context = new AsyncLocalStorage<readonly Script[]>();
/** The status of the first script that failed with one. */
let exitStatus: number | undefined;

function hasFailed(owners: readonly Script[]): boolean {
  return owners.some((script) => script.failed);
}

/** Ties a call that is made now to its scripts. They may end or fail before its child starts. */
function beginCall(): {
  /** Whether it is made in a script, and not just beside one. */
  readonly isInScript: boolean;
  /** Whether one of its scripts has failed, so that it must never start. */
  isCancelled(): boolean;
  /** Starts the child and waits for it. If a script stopped it, the result says so. */
  run(start: () => RunningChild): Promise<CallResult>;
} {
  const owners = context.getStore() ?? [];
  const supervised = scripts.size > 0;
  return {
    isInScript: owners.length > 0,
    isCancelled: () => hasFailed(owners),
    async run(start) {
      try {
        if (hasFailed(owners)) return NEVER_STARTED;
        return await (supervised ? supervise(start, owners) : start().result);
      } finally {
        for (const { failed } of owners) await failed;
      }
    },
  };
}

async function supervise(
  start: () => RunningChild,
  owners: readonly Script[],
): Promise<CallResult> {
  const watch = startWatching();
  const call: ActiveCall = { owners };
  calls.add(call);
  try {
    let result = NEVER_STARTED;
    await watch.flush();
    if (!call.interrupted && !hasFailed(owners)) {
      call.running = start();
      result = await call.running.result;
      await watch.flush();
    }
    if (!call.interrupted) return result;
    await call.interrupted;
    return { ...result, stopped: "script" };
  } finally {
    calls.delete(call);
    stopWatchingSoon();
    checkExitSoon();
  }
}

/** Fails a script, and ends its children. Its calls then wait until the returned function is called. */
async function endCalls(script: Script): Promise<() => void> {
  let release: () => void;
  script.failed = new Promise((resolve) => release = resolve);
  const own = children(script);
  inBatch(() => own.forEach((child) => child.stop("script")));
  await Promise.allSettled(own.map((child) => child.result));
  // Let the calls reject a turn later. Their "stopped" errors would otherwise be reported in place of the script's own.
  return () => void setTimeout(release);
}

/** Exits with the status of a failed script, unless another script, or a call of one, still runs. */
function checkExit(): void {
  const running = [
    ...[...scripts].map((script) => [...script.outer, script]),
    ...[...calls].map((call) => call.owners),
  ];
  const mustWait = running.some((owners) =>
    owners.length > 0 && !owners.some((script) => script.exits)
  );
  if (!mustWait && !fatalSignal()) process.exit(exitStatus);
}

/** Checks a turn later, so that the error of a script that has just ended is thrown first. */
function checkExitSoon(): void {
  if (exitStatus !== undefined) setTimeout(checkExit);
}

/** Never resolves. The scripts around this one would wait for it for ever, so they fail with it. */
async function exitAfterOthers(script: Script, status: number): Promise<never> {
  exitStatus ??= status;
  const [outermost = script] = script.outer;
  await endCalls(outermost);
  outermost.exits = true;
  checkExit();
  // Exit also when nothing is left to run, as when another script awaits this one.
  process.once("beforeExit", () => process.exit(exitStatus));
  return new Promise(() => {});
}

/**
 * Runs a script's body. When it fails, its calls are ended first. Then `report`
 * gives the status to exit with, or `undefined` to throw the error on.
 */
async function superviseScript(
  main: () => unknown,
  report: (error: unknown) => Promise<number | undefined>,
): Promise<void> {
  const outer = context.getStore()?.filter((it) => scripts.has(it)) ?? [];
  const script: Script = { outer };
  scripts.add(script);
  let failure: { error: unknown } | undefined;
  try {
    await context.run([...outer, script], main);
  } catch (error) {
    failure = { error };
  }
  // End no call after a signal: the body's `finally` blocks may still run commands.
  const release = failure && !fatalSignal()
    ? await endCalls(script)
    : undefined;
  if (!fatalSignal()) await stopWatching();
  const signal = fatalSignal();
  if (signal) {
    // The `finally` of another branch may be running commands of its own.
    do await pause(10); while (calls.size > 0);
    if (failure && !isStoppedByScript(failure.error)) {
      if (await report(failure.error) === undefined) {
        console.error(failure.error);
      }
    }
    await dieOf(signal);
  }
  const status = failure && await report(failure.error);
  if (status !== undefined) await exitAfterOthers(script, status);
  scripts.delete(script);
  checkExitSoon();
  release?.();
  if (failure) throw failure.error;
}

const OWN = { beginCall, superviseScript };

/** The process's one supervisor, so that a `script` also ends the children of another copy's `tool`. */
export function supervisor(): typeof OWN {
  return sharedState("supervisor.3", () => OWN);
}
