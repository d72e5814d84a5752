// deno-lint-ignore-file no-control-regex
import type { Task } from "../../../core/port/task.ts";
import { type Binary, type Contents, latin1 } from "./binary.ts";
import { readElf } from "./elf.ts";
import { readMachO, readUniversal } from "./mach_o.ts";
import { readPe } from "./pe.ts";
import { type Signature, SIGNATURES } from "./signatures.ts";

/** Enough for a `#!` line, and for all the headers of most programs. */
export const HEAD_LENGTH = 4096;

export interface Script {
  readonly kind: "script";
  /** The head from `#!` on, one character for each byte. */
  readonly start: string;
  /** The encoding whose byte-order mark comes before the `#!`. */
  readonly bom?: "UTF-8" | "UTF-16";
}

/** What a file is, by its content. */
export type Format =
  | Binary
  | Script
  | { readonly kind: "other"; readonly signature: Signature }
  | { readonly kind: "text" | "data" | "empty" | "unknown" };

/** Matches a control character in the first line, by which shells, too, tell a binary from text. */
const NO_TEXT = /^(?!#)[^\n]{0,80}[\0-\x06\x0e-\x1a\x1c-\x1f\x7f]/;
/** A universal binary's magic and a small count. A Java class has the same magic, and then a version of 45 or more. */
const UNIVERSAL = /^\xca\xfe\xba[\xbe\xbf]\0\0\0[\x01-\x1e]/;
const MACH_O = /^(?:[\xce\xcf]\xfa\xed\xfe|\xfe\xed\xfa[\xce\xcf])/;

/** Tells what a file is. It makes at most two reads beyond the head. */
export function* identify(contents: Contents): Task<Format> {
  const text = latin1(contents.head.subarray(0, 512));
  if (text === "") return { kind: contents.size === 0 ? "empty" : "unknown" };
  if (text.startsWith("#!")) return { kind: "script", start: text };
  if (text.startsWith("\xef\xbb\xbf#!")) {
    return { kind: "script", start: text.slice(3), bom: "UTF-8" };
  }
  if (/^(?:\xff\xfe#\0!\0|\xfe\xff\0#\0!)/.test(text)) {
    const start = text.slice(2).replaceAll("\0", "");
    return { kind: "script", start, bom: "UTF-16" };
  }
  if (text.startsWith("\x7fELF")) return yield* readElf(contents);
  if (MACH_O.test(text)) return yield* readMachO(contents);
  if (UNIVERSAL.test(text)) return readUniversal(contents);
  const signature = SIGNATURES.find(({ magic }) => magic.test(text));
  if (signature) return { kind: "other", signature };
  // A Cosmopolitan program starts with `MZ` and is also a shell script, so it counts as text.
  if (!NO_TEXT.test(text)) return { kind: "text" };
  return text.startsWith("MZ") ? yield* readPe(contents) : { kind: "data" };
}
