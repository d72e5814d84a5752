/** What a call does with the streams that it pipes. */

import { Buffer } from "node:buffer";
import type { Child } from "../system/process/spawner.ts";

export const MAX_CAPTURE_MIB = 64;
export const MAX_CAPTURE_BYTES = MAX_CAPTURE_MIB * 2 ** 20;

export type Stream = "stdout" | "stderr";

/** What was too much, as the end of the sentence "Command …". */
export type Overflow = `printed ${string}`;

/** What a call has kept of its child's output. */
export interface Printed extends Partial<Readonly<Record<Stream, string>>> {
  /** The end of a stderr that was not kept whole. */
  readonly endOfStderr?: string;
}

/** The reader of one child's output. */
export interface Output {
  /** The streams to pipe. The child inherits the others. */
  readonly streams: readonly Stream[];
  /** Reads one stream, and resolves when it is closed. */
  read(
    child: Child,
    stream: Stream,
    onOverflow: (what: Overflow) => void,
  ): Promise<void>;
  /** Stops holding the child back, because it is asked to end. It could not act on that while it waits to write. */
  release?(): void;
  /** Called once, when no more is read. */
  finish(): Printed;
}

/** Keeps all that the child prints on these streams. */
export function capturing(...streams: Stream[]): Output {
  const chunks = { stdout: [] as Uint8Array[], stderr: [] as Uint8Array[] };
  return {
    streams,
    read(child, stream, onOverflow) {
      let size = 0;
      return child.read(stream, (chunk) => {
        size += chunk.length;
        if (size <= MAX_CAPTURE_BYTES) return void chunks[stream].push(chunk);
        onOverflow(
          `printed more than the ${MAX_CAPTURE_MIB} MiB that are captured of ${stream}`,
        );
      });
    },
    finish: () =>
      Object.fromEntries(
        streams.map((it) => [it, Buffer.concat(chunks[it]).toString()]),
      ),
  };
}
