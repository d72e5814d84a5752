/** Turns a failed write to stdout or stderr, as after `| head`, into a failure of the script. Unhandled, it would end the process at once. */

import process from "node:process";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { OsError } from "../core/port/os_error.ts";
import { failure } from "./failure.ts";
import { sharedState } from "./shared_state.ts";
import { shellStatus } from "./signals.ts";
import { flush } from "./streams.ts";

const STREAMS = ["stdout", "stderr"] as const;

interface OutputWatch {
  /** How many scripts are running. */
  scripts: number;
  stop?(): void;
  error?: Error;
  /** Whether a step has failed, so that the later ones may be the clean-up. */
  isFailing?: boolean;
}

const watch = () => sharedState<OutputWatch>("output", () => ({ scripts: 0 }));

function listen(name: typeof STREAMS[number]): () => void {
  const stream = process[name];
  function onError({ code, message }: OsError): void {
    // A program with a listener of its own has chosen what to do.
    if (stream.listenerCount("error") > 1) return;
    watch().error ??= code === "EPIPE"
      ? failure(`the reader of ${name} has closed it`, shellStatus("SIGPIPE"))
      : failure(`cannot write to ${name}: ${message}`, 1);
  }
  stream.on("error", onError);
  return () => stream.off("error", onError);
}

/** Lets the steps that follow a failure run to their end, whatever becomes of their output. */
export function noteFailure(): void {
  const state = watch();
  if (state.scripts > 0) state.isFailing = true;
}

/** Fails the step that has just ended, if output was lost and no step has failed yet. */
export async function checkOutput(): Promise<void> {
  const { scripts, error, isFailing } = watch();
  if (error && !isFailing) {
    noteFailure();
    throw error;
  }
  // A stream reports a failed write a turn later, which a loop of stages would never reach.
  if (scripts > 0) await nextTurn();
}

/** Runs a script. Its body gets a function that throws if any output has been lost. */
export async function watchingOutput(
  run: (finish: () => Promise<void>) => Promise<void>,
): Promise<void> {
  const state = watch();
  if (state.scripts++ === 0) {
    const stops = STREAMS.map(listen);
    state.stop = () => stops.forEach((stop) => stop());
  }
  try {
    await run(async () => {
      for (const name of STREAMS) await flush(name);
      await nextTurn();
      if (state.error) throw state.error;
    });
  } finally {
    if (--state.scripts === 0) {
      state.stop!();
      state.error = state.isFailing = undefined;
    }
  }
}
