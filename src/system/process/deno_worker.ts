/** Deno's sync run has no timeout and cannot detach, so a worker makes an async run while we block. */

import type { DenoStatus } from "../runtime/deno.ts";

/** How long past its timeout we wait for a worker that does not reply. */
const GRACE_MS = 1000;

const NO_REPLY = { code: "ETIMEDOUT", message: "The worker gave no reply" };

/** It writes its reply to shared memory as JSON: the length, and then each character. */
const WORKER =
  `onmessage = async ({ data: { file, options, deadline, killsGroup, reply } }) => {
  let result;
  try {
    const child = new Deno.Command(file, options).spawn();
    let timedOut = false;
    setTimeout(() => {
      timedOut = true;
      killsGroup ? Deno.kill(-child.pid, "SIGKILL") : child.kill("SIGKILL");
    }, Math.min(deadline - Date.now(), 2 ** 31 - 1));
    result = { ...await child.status, pid: child.pid, timedOut };
  } catch (error) {
    const { name, code, message } = error;
    result = { failure: { name, code, message: message.slice(0, 1000) } };
  }
  const json = JSON.stringify(result);
  reply.set(Array.from(json, (char) => char.charCodeAt(0)), 1);
  Atomics.store(reply, 0, json.length);
  Atomics.notify(reply, 0);
};
onerror = (event) => event.preventDefault();`;

type WorkerClass = new (url: string, options: object) => {
  postMessage(message: unknown): void;
  terminate(): void;
};

/** Runs `new Deno.Command(file, options)` until it exits, or is killed at the timeout. */
export function runInWorker(
  file: string,
  options: object,
  timeout: number,
  killsGroup: boolean,
): DenoStatus & { pid: number; timedOut: boolean } {
  const reply = new Int32Array(new SharedArrayBuffer(32_768));
  const url = `data:text/javascript,${encodeURIComponent(WORKER)}`;
  const { Worker } = globalThis as unknown as { Worker: WorkerClass };
  const worker = new Worker(url, { type: "module" });
  const deadline = Date.now() + timeout;
  worker.postMessage({ file, options, deadline, killsGroup, reply });
  Atomics.wait(reply, 0, 0, timeout + GRACE_MS);
  worker.terminate();
  const json = String.fromCharCode(...reply.subarray(1, 1 + reply[0]));
  const { failure, ...status } = json
    ? JSON.parse(json)
    : { failure: NO_REPLY };
  // Rebuild the error, so that it is the same as in an async run.
  if (failure) throw Object.assign(new Error(), failure);
  return status;
}
