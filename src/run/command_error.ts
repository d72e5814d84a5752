import type { ExitStatus } from "../system/process/spawner.ts";
import { brand, isInstance } from "../core/util/errors.ts";
import { commandForMessage, stderrForMessage } from "./error_text.ts";

/** A command failed, timed out, printed too much, or could not be started. */
export class CommandError extends Error {
  /** The class's name. */
  override readonly name: "CommandError" = "CommandError";
  /** The command line, quoted as it is logged. It is whole, even where the message cuts it short. */
  readonly command: string;
  /** The child's exit code, or `null` if a signal ended it or it never started. */
  readonly exitCode: number | null;
  /** The signal that ended the child, or `null`. */
  readonly signal: string | null;
  /** Whether the option `timeout` ended the child. */
  readonly timedOut: boolean;
  /** What the child printed on stdout, untrimmed. Absent unless `text` or `capture` ran it. */
  declare readonly stdout?: string;
  /** What the child printed on stderr. Absent unless `capture` ran it. */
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
    super(
      `Command ${reason}: ${commandForMessage(command)}` +
        stderrForMessage(status.stderr),
      options,
    );
    this.command = command;
    this.exitCode = status.exitCode;
    this.signal = status.signal;
    this.timedOut = status.timedOut ?? false;
    if (status.stdout !== undefined) this.stdout = status.stdout;
    if (status.stderr !== undefined) this.stderr = status.stderr;
    brand(this, "CommandError");
  }

  /** Makes `instanceof` hold across module formats. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return isInstance(value, "CommandError", this, CommandError);
  }
}
