import { throwIfAborted } from "../core/port/task.ts";
import { type CallResult, startChild } from "./child.ts";
import { callError, notStarted, stoppedByScript } from "./errors.ts";
import { prepareCall } from "./launch.ts";
import type { Output } from "./output.ts";
import type { CallOptions, RunOptions } from "./run_options.ts";
import { startProblem, whyNotStarted } from "./start_failure.ts";
import { flush } from "./log/streams.ts";
import { supervisor } from "./script/supervisor.ts";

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
    if (typeof log === "function") log(command.whole);
    await flush("stdout");
    await flush("stderr", log === true ? `$ ${command.whole}\n` : "");
  }
  const result = await supervised.run(() => {
    throwIfAborted(signal);
    return startChild(launch, options, output);
  }).catch(async (cause) => {
    throwIfAborted(signal);
    const why = await whyNotStarted(cause, path, child);
    throw notStarted(command, why, cause);
  });
  const { stopped } = result;
  if (stopped === "abort") throw signal?.reason;
  if (stopped === "script") throw stoppedByScript(command);
  const reason = failureReason(result, options);
  if (reason === undefined) return result;
  // Check whether the file can start at all: `env`, or `sh` as a fallback, may have started in its place and failed.
  const problem = stopped ? undefined : await startProblem(path, child);
  const why = problem ? `${reason} (${problem})` : reason;
  throw callError(command, why, { ...result, timedOut: stopped === "timeout" });
}
