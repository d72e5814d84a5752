import { onWindows, runtimeHost } from "../hosts/runtime_host.ts";
import { FATAL_CHARACTER } from "../hosts/windows/fatal_character.ts";
import { checkValue, isString } from "../input/validate.ts";
import { Search } from "../resolver/search.ts";
import { printable, quoted } from "../text/printable.ts";
import { MAX_CAPTURE_MIB, type Outcome, runChild } from "./child.ts";
import { CommandError } from "./command_error.ts";
import { commandLine } from "./log_line.ts";
import type { RunOptions } from "./options.ts";
import { flushed } from "./streams.ts";
import { windowsLaunch } from "./windows_launch.ts";

function checkArguments(args: readonly string[]): void {
  args.forEach((arg, index) =>
    checkValue(`Argument ${index + 1}`, arg, [
      // Half a surrogate pair would arrive as U+FFFD.
      "a well-formed string with no NUL",
      (value) => isString(value) && !/[\0\p{Cs}]/u.test(value),
    ])
  );
}

function holdsFatalCharacter(
  args: readonly string[],
  { cwd = "", env = {} }: RunOptions,
): boolean {
  return [...args, cwd, ...Object.entries(env).flat()]
    .some((text) => text?.includes(FATAL_CHARACTER));
}

/** `spawn` blames the program for a missing directory or interpreter, with the same ENOENT. */
async function whyNotStarted(
  error: Error,
  { cwd }: RunOptions,
): Promise<string> {
  const host = runtimeHost();
  const directory = new Search({ cwd }, host).cwd();
  if (
    cwd !== undefined &&
    (!directory || (await host.inspect(directory))?.kind !== "directory")
  ) {
    return `its cwd ${quoted(cwd)} is not a directory`;
  }
  return (error as { code?: string }).code === "ENOENT"
    ? "the file or its interpreter is missing; `which-ts --explain` says which"
    : printable(error.message);
}

function failure(outcome: Outcome, options: RunOptions): string | undefined {
  const { stopped, exitCode, signal } = outcome;
  if (stopped === "timeout") return `timed out after ${options.timeout} ms`;
  if (stopped === "overflow") {
    return `printed more than the ${MAX_CAPTURE_MIB} MiB that text() captures`;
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
  options: RunOptions,
  captures: boolean,
): Promise<Outcome> {
  checkArguments(args);
  const { log = true, signal } = options;
  signal?.throwIfAborted();
  const windows = onWindows();
  const command = commandLine([path, ...args], windows);
  const notStarted = (why: string, cause?: ErrorOptions) =>
    new CommandError(command, `could not start (${why})`, {
      exitCode: null,
      signal: null,
    }, cause);
  const launch = windows
    ? windowsLaunch(path, args)
    : { file: path, args, verbatim: false };
  if (isString(launch)) throw notStarted(launch);
  if (windows && holdsFatalCharacter(args, options)) {
    throw notStarted("Node on Windows cannot pass on the character U+10FFFF");
  }

  if (typeof log === "function") log(command);
  await flushed("stdout");
  await flushed("stderr", log === true ? `$ ${command}\n` : "");
  signal?.throwIfAborted();
  const outcome = await runChild(launch, options, captures).catch(
    async (cause) => {
      throw notStarted(await whyNotStarted(cause, options), { cause });
    },
  );
  if (outcome.stopped === "abort") throw signal?.reason;
  const reason = failure(outcome, options);
  if (reason === undefined) return outcome;
  throw new CommandError(command, reason, outcome);
}
