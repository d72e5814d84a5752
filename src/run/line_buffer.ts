/** The lines that a child has printed, and that the caller of `lines` has not read yet. */

import { Buffer } from "node:buffer";
import { ignore } from "../core/port/os_error.ts";
import type { Child } from "../system/process/spawner.ts";
import { endOfStderr } from "./log/call_text.ts";
import {
  MAX_CAPTURE_BYTES,
  MAX_CAPTURE_MIB,
  type Output,
  type Overflow,
  type Printed,
  type Stream,
} from "./output.ts";

const LINE_FEED = 10;

/** With this many characters unread, we read no more from a running child. */
const WHILE_RUNNING = 2 ** 16;
/** The limit once it has exited or is asked to end. It is more than the pipes hold, so a slow reader cannot make a finished child time out. */
const AT_THE_END = 2 ** 22;

/** Whole lines of one stream. Each ends in its line end, except perhaps the stream's last. */
export interface Block {
  readonly stream: Stream;
  readonly text: string;
}

/** Wakes all who wait for a change. */
class Waiters {
  private readonly waiting: (() => void)[] = [];

  wait(): Promise<void> {
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  wake(): void {
    for (const resolve of this.waiting.splice(0)) resolve();
  }
}

export class LineBuffer implements Output {
  readonly streams: readonly Stream[] = ["stdout", "stderr"];
  private readonly blocks: Block[] = [];
  /** How many characters the blocks have. */
  private size = 0;
  private limit = WHILE_RUNNING;
  /** The bytes of each stream's last line, until its line end comes. */
  private readonly partial: Record<Stream, Uint8Array[]> = {
    stdout: [],
    stderr: [],
  };
  private stderr = "";
  private isReleased = false;
  /** Set once output was left out. Nothing later is kept, so that no line has a gap. */
  private isCut = false;
  private isClosed = false;
  private readonly reader = new Waiters();
  private readonly pipes = new Waiters();

  async read(
    child: Child,
    stream: Stream,
    onOverflow: (what: Overflow) => void,
  ): Promise<void> {
    child.exited.then(() => this.raiseLimit(), ignore);
    const partial = this.partial[stream];
    let lineSize = 0;
    await child.read(stream, (chunk) => {
      const firstEnd = chunk.indexOf(LINE_FEED);
      lineSize += firstEnd < 0 ? chunk.length : firstEnd;
      if (lineSize > MAX_CAPTURE_BYTES) {
        this.isCut = true;
        onOverflow(
          `printed a line of more than ${MAX_CAPTURE_MIB} MiB on ${stream}`,
        );
      }
      if (this.isReleased && this.size >= this.limit) this.isCut = true;
      if (this.isCut) return;
      if (firstEnd < 0) return void partial.push(chunk);
      // No UTF-8 character holds the byte of a line feed, so a cut there splits none.
      const end = chunk.lastIndexOf(LINE_FEED) + 1;
      partial.push(chunk.subarray(0, end));
      this.addBlock(stream);
      partial.push(chunk.subarray(end));
      lineSize = chunk.length - end;
      if (this.size >= this.limit && !this.isReleased) return this.pipes.wait();
    });
    this.addBlock(stream);
  }

  release(): void {
    this.isReleased = true;
    this.raiseLimit();
  }

  finish(): Printed {
    for (const stream of this.streams) this.addBlock(stream);
    return { endOfStderr: this.stderr };
  }

  /** Says that the call is over, so that `take` waits no longer. */
  close(): void {
    this.isClosed = true;
    this.reader.wake();
  }

  /** Waits for the next lines. It gives `undefined` after the last. */
  async take(): Promise<Block | undefined> {
    if (this.blocks.length === 0 && !this.isClosed) await this.reader.wait();
    const block = this.blocks.shift();
    this.size -= block?.text.length ?? 0;
    if (this.size < this.limit) this.pipes.wake();
    return block;
  }

  private raiseLimit(): void {
    this.limit = AT_THE_END;
    this.pipes.wake();
  }

  private addBlock(stream: Stream): void {
    const bytes = this.partial[stream].splice(0);
    const text = this.isCut ? "" : Buffer.concat(bytes).toString();
    if (!text) return;
    if (stream === "stderr") {
      this.stderr = endOfStderr(`${this.stderr}\n${text}`);
    }
    this.blocks.push({ stream, text });
    this.size += text.length;
    this.reader.wake();
  }
}
