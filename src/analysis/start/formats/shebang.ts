import { decodeUtf8 } from "../../../system/runtime/utf8.ts";

/** A `#!` line as the kernel splits it. A carriage return is an ordinary character. */
export interface Shebang {
  /** Empty if the line names none. */
  readonly interpreter: string;
  readonly argument: string;
  /** Whether the kernel refuses the line, because it does not end, or its interpreter's name does not, in what is read. */
  readonly tooLong: boolean;
}

/** Decodes text that has a character for each byte. */
export function asUtf8(bytes: string): string {
  return decodeUtf8(
    Uint8Array.from(bytes, (it) => it.charCodeAt(0)),
  );
}

/** How much of a `#!` line is read: `BINPRM_BUF_SIZE` in Linux, and `IMG_SHSIZE` in macOS. */
export function lineLimit(system: string | undefined): number {
  return system === "linux" ? 256 : 512;
}

/**
 * Reads the line as that system's kernel does. `start` holds a character for each byte. On macOS
 * a `#` ends the line too, and it must end within the limit: `exec_shell_imgact` in
 * https://github.com/apple-oss-distributions/xnu/blob/1b191cb58250/bsd/kern/kern_exec.c
 */
export function parseShebang(start: string, system?: string): Shebang {
  const limit = lineLimit(system), onMac = system === "darwin";
  const [line] = (onMac ? /^#![^\n\0#]*/ : /^#![^\n\0]*/).exec(start)!;
  const [before, interpreter] = /^#![ \t]*([^ \t]*)/.exec(line)!;
  const rest = line.slice(before.length, onMac ? limit : limit - 1);
  return {
    interpreter: asUtf8(interpreter),
    argument: asUtf8(rest.replace(/^[ \t]+|[ \t]+$/g, "")),
    tooLong: onMac
      ? !/[\n#]/.test(start.slice(2, limit))
      : before.length >= limit,
  };
}
