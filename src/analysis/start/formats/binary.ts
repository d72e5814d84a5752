import type { Task } from "../../../core/port/task.ts";

/** A file to be identified. */
export interface Contents {
  readonly head: Uint8Array;
  readonly size: number | undefined;
  /** Bytes beyond the head, where the host can read them. */
  read(offset: number, length: number): Task<Uint8Array | undefined>;
}

/** What the headers of a compiled program say. A field that they do not give is absent. */
export interface Binary {
  readonly kind: "binary";
  readonly format: "ELF" | "Mach-O" | "PE" | "DOS";
  /** As `process.arch` names them. A universal binary has several. */
  readonly cpus?: readonly string[];
  /** What it is, if not a program. */
  readonly role?: string;
  /** The dynamic loader that the kernel starts for it. */
  readonly loader?: string;
  /** What is missing at its end: headers, parts that are loaded, or only what may never be used. */
  readonly truncated?: "headers" | "body" | "tail";
}

/** The most bytes read for one table. Linux refuses larger program headers, and no other table comes near it. */
const MAX_PART = 65_536;

/** Numbers in a header. One that lies outside the bytes reads as 0. */
export class Fields {
  private readonly view: DataView;
  private readonly little: boolean;

  constructor(bytes: Uint8Array, order: "little" | "big") {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.little = order === "little";
  }

  /** Exact up to 2 ** 53, which no real file reaches. */
  at(offset: number, width: 2 | 4 | 8): number {
    const { view, little } = this;
    if (offset + width > view.byteLength) return 0;
    if (width === 2) return view.getUint16(offset, little);
    if (width === 4) return view.getUint32(offset, little);
    return Number(view.getBigUint64(offset, little));
  }
}

export function endsBefore({ size }: Contents, end: number): boolean {
  return size !== undefined && size < end;
}

/** All the bytes of a range that a header names, or `undefined`. */
export function* readRange(
  contents: Contents,
  offset: number,
  length: number,
): Task<Uint8Array | undefined> {
  const end = offset + length;
  if (end <= contents.head.length) return contents.head.subarray(offset, end);
  const absurd = length > MAX_PART || !Number.isSafeInteger(end);
  if (absurd || endsBefore(contents, end)) return undefined;
  const bytes = yield* contents.read(offset, length);
  return bytes?.length === length ? bytes : undefined;
}

/** One character for each byte, for a RegExp to match. */
export function latin1(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes);
}
