import { printable } from "../../core/text/printable.ts";
import { brand, isInstance } from "../../core/util/errors.ts";

/**
 * The terminal's environment could not be learnt. The message says why, and what
 * the user can do. It holds no value of an environment variable, but for the shell's path.
 *
 * @example
 * ```ts
 * import { terminalEnv, TerminalError } from "which-ts/locate";
 *
 * try {
 *   await terminalEnv();
 * } catch (error) {
 *   if (!(error instanceof TerminalError)) throw error;
 *   console.log(error.shell, error.reason, error.message);
 * }
 * ```
 */
export class TerminalError extends Error {
  /** The class's name. */
  override readonly name: "TerminalError" = "TerminalError";
  /** The shell that was asked, or `""` if none is known. On Windows it is `reg.exe`. */
  readonly shell: string;
  /** Whether it hung, ended before it had answered, or could not be started or asked. */
  readonly reason: "timeout" | "ended-early" | "cannot-start";

  /** Escapes the message for a terminal. The `cause` is the system's error, if there is one. */
  constructor(
    shell: string,
    reason: TerminalError["reason"],
    message: string,
    options?: { readonly cause?: unknown },
  ) {
    super(printable(message), options);
    this.shell = shell;
    this.reason = reason;
    brand(this, "TerminalError");
  }

  /** Makes `instanceof` hold across entry points and module formats. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return isInstance(value, "TerminalError", this, TerminalError);
  }
}
