import { optionalEnv } from "../../hosts/file_host.ts";
import {
  checkValue,
  FUNCTION,
  readOptions,
  STRING,
} from "../../core/input/validate.ts";
import { WhichError } from "../../core/resolver/which_error.ts";
import { painter } from "../../core/text/colour.ts";
import { CommandError, failure, isFailure } from "../errors.ts";
import { messageForLog } from "../log/call_text.ts";
import { safeForLog } from "../../core/text/ci_commands.ts";
import { process } from "../../system/runtime/process.ts";
import { checkOutput, watchOutput } from "./lost_output.ts";
import { shellStatus } from "../process_tree/signals.ts";
import { closeFold } from "../log/stage.ts";
import { flush } from "../log/streams.ts";
import { supervisor } from "./supervisor.ts";

/**
 * Gives up on a script. It only throws: the `script` around it prints the
 * message, and exits.
 *
 * On Deno it needs no permission.
 *
 * @example
 * ```ts
 * import { fail, script, tool } from "which-ts/run";
 *
 * await script(async () => {
 *   const version = await tool("node").text("--version");
 *   if (parseInt(version.slice(1)) < 20) fail("Node is too old", { exitCode: 3 });
 * });
 * ```
 *
 * @param message What to print.
 * @param options The `exitCode`, from 1 to 255. Default: 1.
 * @returns Never.
 * @throws {Error} Always, with the message and the `exitCode`.
 */
export function fail(
  message: string,
  options?: { readonly exitCode?: number | undefined },
): never {
  checkValue("The message", message, STRING);
  const { exitCode = 1 } = readOptions(options, {
    exitCode: [
      "a whole number from 1 to 255",
      (value) =>
        Number.isInteger(value) && Number(value) >= 1 && Number(value) <= 255,
    ],
  });
  throw failure(message, exitCode);
}

/** The status that a shell would give, or `undefined` for an error that is a bug. */
function statusOf(error: unknown): number | undefined {
  if (error instanceof WhichError) return 127;
  if (isFailure(error)) return error.exitCode;
  if (!(error instanceof CommandError)) return undefined;
  const { exitCode, signal } = error;
  if (signal) return shellStatus(signal);
  // A child that timed out may still have exited with 0.
  return exitCode === null ? 126 : exitCode || 1;
}

/** Prints an expected failure, and gives its status. */
async function report(error: unknown): Promise<number | undefined> {
  const status = statusOf(error);
  if (status === undefined) return undefined;
  const text = error instanceof CommandError
    ? messageForLog(error.message)
    : safeForLog((error as Error).message);
  const paint = painter(process.stderr.isTTY === true, optionalEnv);
  await flush("stdout");
  await flush("stderr", `${paint("red", `error: ${text}`)}\n`);
  return status;
}

/**
 * Runs the body of a build script, in which each call of a tool logs its command
 * line on stderr. If the body throws a `CommandError` or a `WhichError`, or calls
 * `fail`, it prints the message in red on stderr, and exits the process with the
 * exit code that a shell would give. If stdout or stderr is closed early, as by
 * `| head`, the body runs on, and the script fails at its end.
 *
 * No child process outlives the script. A failure ends the children that still
 * run. On Ctrl-C, SIGTERM or SIGHUP it waits for them, and for the body's
 * `finally` blocks. It cannot wait for a grandchild whose parent has already
 * died. If several scripts run side by side and one fails, the
 * process exits once the others have ended.
 *
 * On Deno it needs `--allow-run`, `--allow-env` and `--allow-read`.
 *
 * @example
 * ```ts
 * import { script, tool } from "which-ts/run";
 *
 * await script(() => tool("node")("--version"));
 * ```
 *
 * @param main The body. It may be async.
 * @returns A promise that resolves when the body has succeeded.
 * @throws Any other error of the body, with its stack.
 */
export async function script(main: () => unknown): Promise<void> {
  checkValue("The script's body", main, FUNCTION);
  const stopWatching = watchOutput();
  await supervisor().superviseScript(async () => {
    let failed = true;
    try {
      await main();
      failed = false;
    } finally {
      closeFold(failed);
    }
    await checkOutput();
  }, report).finally(stopWatching);
}
