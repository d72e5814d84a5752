/** The errors of calls and scripts. */

import { brand, hasBrand, isInstance } from "../core/util/errors.ts";
import type { ExitStatus } from "../system/process/spawner.ts";
import { type CommandLine, stderrForMessage } from "./log/call_text.ts";
import type { Printed } from "./output.ts";

const HIDDEN = { writable: true, configurable: true, enumerable: false };

/** Sets properties that printing or serialising the error does not show, since their text is neither escaped nor cut short. */
function setHidden(error: object, properties: object): void {
  for (const [name, value] of Object.entries(properties)) {
    if (value === undefined) continue;
    Object.defineProperty(error, name, { ...HIDDEN, value });
  }
}

/** A command failed, timed out, printed too much, or could not be started. */
export class CommandError extends Error {
  /** The class's name. */
  override readonly name: "CommandError" = "CommandError";
  /** The command line, quoted as it is logged. It is whole, even where the message cuts it short. Not enumerable. */
  declare readonly command: string;
  /** The child's exit code, or `null` if a signal ended it or it never started. */
  readonly exitCode: number | null;
  /** The signal that ended the child, or `null`. */
  readonly signal: string | null;
  /** Whether the option `timeout` ended the child. */
  readonly timedOut: boolean;
  /** What the child printed on stdout, untrimmed. Absent unless `text` or `capture` ran it. Not enumerable. */
  declare readonly stdout?: string;
  /** What the child printed on stderr. Absent unless `capture` ran it. Not enumerable. */
  declare readonly stderr?: string;

  /** `reason` completes the sentence "Command …". The message ends with the last lines of `status.stderr`. */
  constructor(
    command: string,
    reason: string,
    status: ExitStatus & {
      readonly timedOut?: boolean | undefined;
      readonly stdout?: string | undefined;
      readonly stderr?: string | undefined;
    },
    options?: { readonly cause?: unknown },
  ) {
    const { stdout, stderr } = status;
    super(`Command ${reason}: ${command}${stderrForMessage(stderr)}`, options);
    this.exitCode = status.exitCode;
    this.signal = status.signal;
    this.timedOut = status.timedOut ?? false;
    setHidden(this, { command, stdout, stderr });
    brand(this, "CommandError");
  }

  /** Makes `instanceof` hold across module formats. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return isInstance(value, "CommandError", this, CommandError);
  }
}

/** The error of a call. Its message has only the start of a long command line. */
export function callError(
  { whole, short }: CommandLine,
  reason: string,
  result: ExitStatus & Printed & { readonly timedOut?: boolean },
  cause?: Error,
): CommandError {
  const shown = short + stderrForMessage(result.endOfStderr);
  const error = new CommandError(shown, reason, result, cause && { cause });
  setHidden(error, { command: whole });
  return error;
}

export function notStarted(
  command: CommandLine,
  why: string,
  cause?: Error & { spawnargs?: unknown },
): CommandError {
  // The error of `spawn` has a copy of the arguments.
  if (cause) setHidden(cause, { spawnargs: cause.spawnargs });
  const status = { exitCode: null, signal: null };
  return callError(command, `could not start (${why})`, status, cause);
}

/** The error of a call that its script ended. It is no `CommandError`, so that a `catch` for failed commands does not swallow a Ctrl-C. */
export function stoppedByScript({ short }: CommandLine): Error {
  const error = new Error(`Command was stopped with its script: ${short}`);
  return brand(error, "StoppedByScript");
}

export function isStoppedByScript(error: unknown): boolean {
  return hasBrand(error, "StoppedByScript");
}

type Failure = Error & { readonly exitCode: number };

/** An error that `script` prints without a stack, before it exits with this code. */
export function failure(message: string, exitCode: number): Failure {
  return brand(Object.assign(new Error(message), { exitCode }), "Failure");
}

export function isFailure(error: unknown): error is Failure {
  return hasBrand(error, "Failure");
}
