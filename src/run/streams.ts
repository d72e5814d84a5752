import process from "node:process";
import { Writable } from "node:stream";
import { attemptSync } from "../core/port/os_error.ts";

/** The buffer behind a stream on Bun, which has no public way to ask whether it is empty. */
function bunSink(stream: object): { flush?(): unknown } | undefined {
  const key = Object.getOwnPropertySymbols(stream).find((it) =>
    it.description === "kWriteStreamFastPath"
  );
  return key && Reflect.get(stream, key);
}

/** Resolves when the text and all before it has left the process, so that a child's output comes after. */
export async function flush(
  name: "stdout" | "stderr",
  text = "",
): Promise<void> {
  const stream = process[name];
  if (text) stream.write(text);
  // Ignore a closed pipe: the stream reports that itself.
  await Promise.allSettled([
    attemptSync(() => bunSink(stream)?.flush?.(), () => {}),
  ]);
  if (!stream.writableLength) return;
  // Bypass `stream.write`: a test runner may have replaced it with one that never calls back.
  await new Promise((resolve) =>
    Writable.prototype.write.call(stream, "", "utf8", resolve)
  );
}
