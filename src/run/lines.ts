/** A call whose output the caller reads line by line. */

import { throwIfAborted } from "../core/port/task.ts";
import { onAbort } from "../core/util/listeners.ts";
import { runCall } from "./call.ts";
import { type Block, LineBuffer } from "./line_buffer.ts";
import type { CallOptions } from "./run_options.ts";
import { isStoppedByScript } from "./errors.ts";

/** One line of a child's output. */
export interface Line {
  /** The stream that it was printed on. */
  readonly stream: "stdout" | "stderr";
  /** The line as UTF-8, without its `\n` or `\r\n`. */
  readonly text: string;
}

/** A reader that has left does not care how the child ended. But its script must not go on after Ctrl-C. */
function rethrowIfStopped(error: unknown): void {
  if (isStoppedByScript(error)) throw error;
}

/**
 * The lines of one call. It is no generator, for two reasons. A generator takes twice as long over
 * short lines. And it puts off `return` until a pending `next` has its line, which a quiet server never prints.
 */
export class LineReader implements AsyncIterableIterator<Line> {
  private readonly blocks: AsyncGenerator<Block, void, undefined>;
  private readonly controller = new AbortController();
  /** Whether the caller has aborted, or left the loop. */
  private isEnded = false;
  private block: Block = { stream: "stdout", text: "" };
  /** Where the block's next line starts. */
  private start = 0;
  /** The last `next` that has to wait. A later one waits behind it, to keep the lines in order. */
  private pending: Promise<IteratorResult<Line>> | undefined;

  constructor(path: string, args: readonly string[], options: CallOptions) {
    this.blocks = this.run(path, args, options);
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<Line>> {
    if (!this.pending && this.hasLine()) return Promise.resolve(this.cutLine());
    const wait = () => this.waitForLine();
    const line = (this.pending?.then(wait, wait) ?? wait()).finally(() => {
      if (this.pending === line) this.pending = undefined;
    });
    return this.pending = line;
  }

  async return(): Promise<IteratorResult<Line>> {
    this.end();
    await this.blocks.return();
    return { done: true, value: undefined };
  }

  private async *run(
    path: string,
    args: readonly string[],
    options: CallOptions,
  ): AsyncGenerator<Block, void, undefined> {
    const { signal } = options;
    throwIfAborted(signal);
    const buffer = new LineBuffer(), close = () => buffer.close();
    const own = { ...options, signal: this.controller.signal };
    const unsubscribe = onAbort(signal, () => this.end());
    const call = runCall(path, args, own, buffer);
    call.then(close, close);
    try {
      for (let it; (it = await buffer.take());) yield it;
      if (this.isEnded) throwIfAborted(signal);
      else await call;
    } finally {
      unsubscribe();
      await call.catch(rethrowIfStopped);
    }
  }

  /** Ends the child and its descendants, and drops the lines that are not read yet. */
  private end(): void {
    this.isEnded = true;
    this.controller.abort();
  }

  private hasLine(): boolean {
    return this.start < this.block.text.length && !this.isEnded;
  }

  private cutLine(): IteratorResult<Line> {
    const { start, block: { stream, text } } = this;
    let end = text.indexOf("\n", start);
    if (end < 0) this.start = end = text.length;
    else {
      this.start = end + 1;
      if (text[end - 1] === "\r") end--;
    }
    return { done: false, value: { stream, text: text.slice(start, end) } };
  }

  private async waitForLine(): Promise<IteratorResult<Line>> {
    while (!this.hasLine()) {
      const { done, value } = await this.blocks.next();
      if (done) return { done, value };
      this.block = value;
      this.start = 0;
    }
    return this.cutLine();
  }
}
