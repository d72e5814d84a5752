import { throwIfAborted } from "../port/task.ts";
import {
  MAX_CAPTURE_MIB,
  type Outcome,
  startChild,
  type Stream,
} from "./child.ts";
import { CommandError } from "./command_error.ts";
import { notStarted, prepare } from "./launch.ts";
import type { RunOptions, Settings } from "./options.ts";
import { startFault, whyNotStarted } from "./start_failure.ts";
import { flushed } from "./streams.ts";
import { beginCall, stoppedByScript } from "./supervisor.ts";

function failure(outcome: Outcome, options: RunOptions): string | undefined {
  const { stopped, exitCode, signal } = outcome;
  if (stopped === "timeout") return `timed out after ${options.timeout} ms`;
  if (stopped) {
    const [stream] = stopped.split(" ");
    return `printed more than the ${MAX_CAPTURE_MIB} MiB that are captured of ${stream}`;
  }
  if (options.check === false || exitCode === 0) return undefined;
  return signal
    ? `was ended by ${signal}`
    : `failed with exit code ${exitCode}`;
}

/** One call of a tool: check, log, run, and judge. */
export async function call(
  path: string,
  args: readonly string[],
  settings: Settings,
  captured: readonly Stream[],
): Promise<Outcome> {
  const { log = true, signal } = settings;
  const { launch, command } = prepare(path, args, settings);
  throwIfAborted(signal);
  const supervised = beginCall();
  if (!supervised.isCancelled()) {
    if (typeof log === "function") log(command);
    await flushed("stdout");
    await flushed("stderr", log === true ? `$ ${command}\n` : "");
  }
  const outcome = await supervised.run(() => {
    throwIfAborted(signal);
    return startChild(launch, settings, captured);
  }).catch(async (cause) => {
    throwIfAborted(signal);
    throw notStarted(command, await whyNotStarted(cause, path, settings), {
      cause,
    });
  });
  const { stopped } = outcome;
  if (stopped === "abort") throw signal?.reason;
  if (stopped === "script") throw stoppedByScript(command);
  const reason = failure(outcome, settings);
  if (reason === undefined) return outcome;
  const timedOut = stopped === "timeout";
  // `env`, or the shell that is handed a refused file, starts in the program's place and then fails.
  const fault = stopped ? undefined : await startFault(path, settings);
  throw new CommandError(command, fault ? `${reason} (${fault})` : reason, {
    ...outcome,
    timedOut,
  });
}
