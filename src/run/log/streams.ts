import { attemptSync, ignore } from "../../core/port/os_error.ts";
import { builtin } from "../../system/runtime/builtin.ts";
import { process } from "../../system/runtime/process.ts";

/** The buffer behind a stream on Bun, which has no public way to ask whether it is empty. */
function bunSink(stream: object): { flush?(): unknown } | undefined {
  const key = Object.getOwnPropertySymbols(stream).find((it) =>
    it.description === "kWriteStreamFastPath"
  );
  return key && Reflect.get(stream, key);
}

/** The streams whose `write` has thrown, as Deno's does for a full disk. Such a stream never drains. */
const stuck = new WeakSet<object>();

/** Writes text. As with `console.log`, a failure throws nothing. It becomes the stream's `error` event on every runtime. */
export function write(name: "stdout" | "stderr", text: string): void {
  const stream = process[name];
  // An `error` event with no listener would end the process.
  function onWritten(error: unknown): void {
    if (error && stream.listenerCount("error") === 0) {
      stream.once("error", ignore);
    }
  }
  attemptSync(() => stream.write(text, onWritten), (error) => {
    stuck.add(stream);
    onWritten(error);
    stream.emit("error", error);
  });
}

/** Resolves when the text and all before it has left the process, so that a child's output comes after. */
export async function flush(
  name: "stdout" | "stderr",
  text = "",
): Promise<void> {
  const stream = process[name];
  if (text) write(name, text);
  // Ignore a closed pipe: the stream reports that itself.
  await Promise.allSettled([
    attemptSync(() => bunSink(stream)?.flush?.(), () => {}),
  ]);
  if (!stream.writableLength || stuck.has(stream)) return;
  // Bypass `stream.write`: a test runner may have replaced it with one that never calls back.
  const { write: realWrite } = builtin("node:stream").Writable.prototype;
  await new Promise((resolve) => realWrite.call(stream, "", "utf8", resolve));
}
