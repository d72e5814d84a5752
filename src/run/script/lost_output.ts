/** Turns a failed write to stdout or stderr, as after `| head`, into a failure at the end of the script. We cannot stop it sooner, since no step can be told from its clean-up. */

import { setImmediate as nextTurn } from "node:timers/promises";
import type { OsError } from "../../core/port/os_error.ts";
import { process } from "../../system/runtime/process.ts";
import { failure } from "../errors.ts";
import { sharedState } from "../../system/runtime/shared_state.ts";
import { shellStatus } from "../process_tree/signals.ts";
import { flush } from "../log/streams.ts";

const STREAMS = ["stdout", "stderr"] as const;

/** Listens for a failed write while any script runs. */
class OutputWatch {
  scripts = 0;
  error: Error | undefined;
  readonly listeners = STREAMS.map((name) => {
    const onError = ({ code, message }: OsError): void => {
      // A program with a listener of its own has chosen what to do.
      if (process[name].listenerCount("error") > 1) return;
      this.error ??= code === "EPIPE"
        ? failure(`the reader of ${name} has closed it`, shellStatus("SIGPIPE"))
        : failure(`cannot write to ${name}: ${message}`, 1);
    };
    return [name, onError] as const;
  });
}

const outputWatch = () => sharedState("output.2", () => new OutputWatch());

/** Waits for the output so far, and throws if any of it was lost. */
export async function checkOutput(): Promise<void> {
  for (const name of STREAMS) await flush(name);
  // A stream reports a failed write a turn later.
  await nextTurn();
  const { error } = outputWatch();
  if (error) throw error;
}

/** Starts to watch a script's output, and returns the function that ends that. */
export function watchOutput(): () => void {
  const watch = outputWatch();
  if (watch.scripts++ === 0) {
    for (const [name, it] of watch.listeners) process[name].on("error", it);
  }
  return () => {
    if (--watch.scripts > 0) return;
    for (const [name, it] of watch.listeners) process[name].off("error", it);
    watch.error = undefined;
  };
}
