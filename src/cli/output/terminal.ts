import { optionalEnv } from "../../hosts/file_host.ts";
import { attemptSync, type OsError } from "../../core/port/os_error.ts";
import { builtin } from "../../system/runtime/builtin.ts";
import { onWindows } from "../../system/runtime/platform.ts";
import { safeForLog, withoutCiCommands } from "../../core/text/ci_commands.ts";
import { type Paint, painter } from "../../core/text/colour.ts";
import { hasUnprintable, printable } from "../../core/text/printable.ts";

const MAX_INPUT = 16 * 1024 * 1024;

/** Where the command line writes. */
export interface Output {
  /** Whether stdout is a terminal. It is slow, so ask only when the answer matters. */
  isTerminal(): boolean;
  readonly paint: Paint;
  /** Escapes control characters if stdout is a terminal. */
  shown(text: string): string;
  /** Writes an answer as it is, for a program to read. */
  write(text: string): void;
  /** Writes text for a person, which may go to the log of a CI system. */
  report(text: string): void;
  json(value: unknown): void;
  /** One line on stderr, always escaped. */
  warn(message: string): void;
}

/** Whether a descriptor is a terminal. `fstat` comes first, so that a pipe need not load `node:tty`. */
export function isTerminal(fd: number): boolean {
  return attemptSync(
    () =>
      builtin("node:fs").fstatSync(fd).isCharacterDevice() &&
      builtin("node:tty").isatty(fd),
    () => false,
  );
}

/** Retries a read or write on a descriptor that the parent process left non-blocking. */
function retryOnEagain(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if ((error as OsError).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

/** Writes without `process.stdout`, whose streams take longer to load than a lookup. */
function writer(fd: 1 | 2): (text: string) => void {
  const { process } = globalThis;
  // A Windows console needs the stream, which converts to UTF-16.
  if (onWindows() && isTerminal(fd)) {
    return (text) => (fd === 1 ? process.stdout : process.stderr).write(text);
  }
  let open = true;
  return (text) => {
    const bytes = new TextEncoder().encode(text), fs = builtin("node:fs");
    try {
      for (let done = 0; open && done < bytes.length;) {
        done += retryOnEagain(() => fs.writeSync(fd, bytes.subarray(done)));
      }
    } catch (error) {
      open = false;
      // It is no error if the reader has closed the pipe, as `head` does.
      const gone = /^(?:EPIPE|EOF|ECONNRESET)$/.test(
        (error as OsError).code ?? "",
      );
      if (fd === 1 && !gone) throw error;
    }
  };
}

/** JSON with every control character escaped, which `JSON.stringify` does for only some, and with no `##` for a CI system to obey. */
function toJson(value: unknown): string {
  return JSON.stringify(value, null, 2).replace(
    /[\x7f-\uffff]|#(?=#)/g,
    (char) =>
      char === "#" || hasUnprintable(char)
        ? `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`
        : char,
  );
}

export function openOutput(): Output {
  let known: boolean | undefined, paint: Paint | undefined;
  const terminal = () => known ??= isTerminal(1);
  const write = writer(1);
  return {
    isTerminal: terminal,
    paint: (style, text) =>
      (paint ??= painter(terminal(), optionalEnv))(style, text),
    shown: (text) =>
      hasUnprintable(text) && terminal() ? printable(text) : text,
    write,
    report: (text) => write(withoutCiCommands(text)),
    json: (value) => write(`${toJson(value)}\n`),
    warn: (message) => writer(2)(`which-ts: ${safeForLog(message)}\n`),
  };
}

export function silenced(output: Output): Output {
  return { ...output, write() {}, report() {}, json() {} };
}

/** All of stdin as text. A byte-order mark selects UTF-16, which Windows PowerShell redirects to. */
export function readInput(): string {
  const bytes = new Uint8Array(MAX_INPUT + 1);
  let length = 0;
  for (let count = 1; count > 0 && length <= MAX_INPUT; length += count) {
    count = attemptSync(
      () =>
        retryOnEagain(() =>
          builtin("node:fs").readSync(0, bytes.subarray(length))
        ),
      (error) => {
        if (error.code === "EOF") return 0;
        throw new Error(`cannot read standard input: ${error.message}`);
      },
    );
  }
  if (length > MAX_INPUT) {
    throw new Error(
      "the aliases and functions on standard input exceed the limit of 16 MiB",
    );
  }
  const mark = bytes[0] << 8 | bytes[1];
  const encoding = mark === 0xfffe
    ? "utf-16le"
    : mark === 0xfeff
    ? "utf-16be"
    : "utf-8";
  return new TextDecoder(encoding).decode(bytes.subarray(0, length));
}
