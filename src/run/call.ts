import { throwIfAborted } from "../core/port/task.ts";
import { withMessage } from "../core/util/errors.ts";
import { type CallResult, startChild } from "./child.ts";
import { CommandError } from "./command_error.ts";
import { stderrForMessage } from "./error_text.ts";
import { notStarted, prepareCall } from "./launch.ts";
import { checkOutput, noteFailure } from "./lost_output.ts";
import type { Output } from "./output.ts";
import type { CallOptions, RunOptions } from "./run_options.ts";
import { stoppedByScript } from "./running.ts";
import { startProblem, whyNotStarted } from "./start_failure.ts";
import { flush } from "./streams.ts";
import { supervisor } from "./supervisor.ts";

function failureReason(
  result: CallResult,
  options: RunOptions,
): string | undefined {
  const { stopped, exitCode, signal } = result;
  if (stopped === "timeout") return `timed out after ${options.timeout} ms`;
  if (stopped) return stopped;
  if (options.check === false || exitCode === 0) return undefined;
  return signal
    ? `was ended by ${signal}`
    : `failed with exit code ${exitCode}`;
}

/** One call of a tool: checks the arguments, logs the line, runs the child, and throws if it failed. */
export async function runCall(
  path: string,
  args: readonly string[],
  options: CallOptions,
  output: Output,
): Promise<CallResult> {
  const { signal } = options;
  const { launch, command } = prepareCall(path, args, options);
  const child = { env: launch.env, cwd: options.cwd };
  throwIfAborted(signal);
  const supervised = supervisor().beginCall();
  const { log = supervised.isInScript } = options;
  if (!supervised.isCancelled()) {
    if (typeof log === "function") log(command);
    await flush("stdout");
    await flush("stderr", log === true ? `$ ${command}\n` : "");
  }
  const result = await supervised.run(() => {
    throwIfAborted(signal);
    return startChild(launch, options, output);
  }).catch(async (cause) => {
    throwIfAborted(signal);
    const why = await whyNotStarted(cause, path, child);
    throw notStarted(command, why, { cause });
  });
  const { stopped } = result;
  if (stopped === "abort") throw signal?.reason;
  if (stopped === "script") throw stoppedByScript(command);
  const reason = failureReason(result, options);
  if (reason === undefined) return result;
  // Check whether the file can start at all: `env`, or `sh` as a fallback, may have started in its place and failed.
  const problem = stopped ? undefined : await startProblem(path, child);
  const why = problem ? `${reason} (${problem})` : reason;
  const timedOut = stopped === "timeout";
  const error = new CommandError(command, why, { ...result, timedOut });
  throw withMessage(
    error,
    error.message + stderrForMessage(result.endOfStderr),
  );
}

/** Waits for a call as one step of a script, which also fails if the script has lost its output. */
export async function asStep(call: Promise<CallResult>): Promise<CallResult> {
  const result = await call.catch((error) => {
    noteFailure();
    throw error;
  });
  await checkOutput();
  return result;
}
