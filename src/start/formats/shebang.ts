import { decodeUtf8 } from "../../runtime/utf8.ts";

/** A `#!` line as the kernel splits it. A carriage return is an ordinary character. */
export interface Shebang {
  /** Empty if the line names none. */
  readonly interpreter: string;
  readonly argument: string;
  /** Whether the interpreter's name goes on past what the kernel reads. */
  readonly tooLong: boolean;
}

function asUtf8(bytes: string): string {
  return decodeUtf8(
    Uint8Array.from(bytes, (it) => it.charCodeAt(0)),
  );
}

/** `start` holds a character for each byte. The kernel reads `limit` of them. */
export function parseShebang(start: string, limit: number): Shebang {
  const [line] = start.split(/[\n\0]/);
  const [before, interpreter] = /^#![ \t]*([^ \t]*)/.exec(line)!;
  const rest = line.slice(before.length, limit - 1);
  return {
    interpreter: asUtf8(interpreter),
    argument: asUtf8(rest.replace(/^[ \t]+|[ \t]+$/g, "")),
    tooLong: before.length >= limit,
  };
}
