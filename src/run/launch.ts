import { missingCwdProblem } from "../analysis/start/missing_cwd.ts";
import { runSync } from "../core/port/task.ts";
import { Search } from "../core/resolver/search.ts";
import { fullHost } from "../hosts/full_host.ts";
import { FATAL_CHARACTER } from "../hosts/windows/fatal_character.ts";
import {
  checkValue,
  isString,
  nulInEnvError,
  STRING,
} from "../core/input/validate.ts";
import { attemptSync } from "../core/port/os_error.ts";
import { printable } from "../core/text/printable.ts";
import { onWindows } from "../system/runtime/platform.ts";
import { childEnv } from "./child_env.ts";
import { notStarted } from "./errors.ts";
import { checkInterpreter } from "./interpreter_check.ts";
import { type CommandLine, commandLine } from "./log/call_text.ts";
import type { CallOptions } from "./run_options.ts";
import { type Launch, windowsLaunch } from "./windows_launch.ts";

function checkArgument(arg: unknown, index: number): void {
  const what = `Argument ${index + 1}`;
  if (Array.isArray(arg)) {
    throw new TypeError(
      `${what} must be a string; got an array. Spread it, as in git(...args)`,
    );
  }
  checkValue(what, arg, STRING);
  // Half a surrogate pair would arrive as U+FFFD. The message leaves the argument out, since it may be a secret.
  if (/[\0\p{Cs}]/u.test(arg as string)) {
    throw new TypeError(`${what} must be a well-formed string with no NUL`);
  }
}

function holdsFatalCharacter(
  args: readonly string[],
  { cwd = "", env, extraEnv }: CallOptions,
): boolean {
  return [...args, cwd, ...Object.entries({ ...env, ...extraEnv }).flat()].some(
    (text) => text?.includes(FATAL_CHARACTER),
  );
}

/** The child's environment, or why the child must not start in its directory. */
function envOrFault(
  path: string,
  options: CallOptions,
): Record<string, string> | string {
  const { cwd } = options;
  const problem = runSync(missingCwdProblem(new Search({ cwd }, fullHost())));
  return problem
    ? printable(problem.message)
    : checkInterpreter(path, childEnv(options), options);
}

/** All that is needed to start a call's child, and its line for the log. */
export interface PreparedCall {
  readonly launch: Launch & { readonly env: Record<string, string> };
  readonly command: CommandLine;
}

/** Throws if the arguments or variables would not arrive intact, if the child's directory is missing, or if a file in it would run unasked. */
export function prepareCall(
  path: string,
  args: readonly string[],
  options: CallOptions,
): PreparedCall {
  args.forEach(checkArgument);
  const windows = onWindows();
  const command = commandLine([path, ...args], windows);
  const badEnv = nulInEnvError(options.env) ??
    nulInEnvError(options.extraEnv, "extraEnv");
  if (badEnv) throw notStarted(command, badEnv.message, badEnv);
  const launch = windows ? windowsLaunch(path, args) : { file: path, args };
  if (isString(launch)) throw notStarted(command, launch);
  if (windows && holdsFatalCharacter(args, options)) {
    throw notStarted(
      command,
      "Node on Windows cannot pass on the character U+10FFFF",
    );
  }
  const env = attemptSync(() => envOrFault(path, options), (cause) => {
    throw notStarted(command, printable(cause.message), cause);
  });
  if (isString(env)) throw notStarted(command, env);
  return { launch: { ...launch, env }, command };
}
