import { brand, isBranded } from "../text/branded_error.ts";

/** How a child ended. */
export interface ExitStatus {
  /** Its exit code, or `null` if a signal ended it or it never started. */
  readonly exitCode: number | null;
  /** The signal that ended it, such as `"SIGTERM"`, or `null`. */
  readonly signal: string | null;
}

/** A command failed, timed out, printed too much, or could not be started. */
export class CommandError extends Error {
  /** Spelt out, so that a minifier cannot change what a stack trace shows. */
  static override readonly name: string = "CommandError";
  /** The class's name. */
  override readonly name: "CommandError" = "CommandError";
  /** The command line, quoted as it is logged. */
  readonly command: string;
  /** The child's exit code, or `null` if a signal ended it or it never started. */
  readonly exitCode: number | null;
  /** The signal that ended the child, or `null`. */
  readonly signal: string | null;

  /** `reason` completes the sentence "Command …". */
  constructor(
    command: string,
    reason: string,
    status: ExitStatus,
    options?: { readonly cause?: unknown },
  ) {
    super(`Command ${reason}: ${command}`, options);
    this.command = command;
    this.exitCode = status.exitCode;
    this.signal = status.signal;
    brand(this, "CommandError");
  }

  /** Makes `instanceof` hold across module formats. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return isBranded(value, "CommandError", this, CommandError);
  }
}
