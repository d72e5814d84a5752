import { attemptSync, ignore, ignoreOsError } from "../port/os_error.ts";
import type { Operation } from "../port/task.ts";
import { builtin } from "../runtime/builtin.ts";
import { denoApi } from "../runtime/deno.ts";
import { onAbort, sharedListener } from "../util/listeners.ts";
import { createDenoSpawner } from "./deno_spawner.ts";
import { nodeSpawner } from "./node_spawner.ts";
import type { ExitStatus, Spawner, TimedOptions } from "./spawner.ts";

/** The spawner of the runtime that we run on. */
export function runtimeSpawner(): Spawner {
  const deno = denoApi();
  return deno ? createDenoSpawner(deno) : nodeSpawner;
}

const onExit = sharedListener((listener) => {
  globalThis.process.on("exit", listener);
  return () => globalThis.process.off("exit", listener);
});

/** Waits for a program. On an abort, or when this process exits, it kills the program and calls `cleanUp`. */
async function runAndWait(
  options: TimedOptions,
  signal: AbortSignal | undefined,
  cleanUp = () => {},
): Promise<ExitStatus> {
  const child = runtimeSpawner().spawn(options);
  const kill = () => child.kill("SIGKILL");
  function cancel(): void {
    kill();
    cleanUp();
  }
  const timer = options.timeout && setTimeout(kill, options.timeout);
  const subscriptions = [onAbort(signal, cancel), onExit(cancel)];
  try {
    return await child.exited;
  } finally {
    clearTimeout(timer);
    for (const unsubscribe of subscriptions) unsubscribe();
  }
}

/** Runs a program until it exits, sync or async. */
export function runProcess(options: TimedOptions): Operation<ExitStatus> {
  return {
    sync: () => runtimeSpawner().spawnSync(options),
    async: (signal) => runAndWait(options, signal),
  };
}

/** A path in a new directory that no other user can enter. */
function createTempFile(name: string, encoding: BufferEncoding) {
  const fs = builtin("node:fs"), { resolve } = builtin("node:path");
  const folder = fs.mkdtempSync(
    resolve(builtin("node:os").tmpdir(), "which-ts-"),
  );
  const path = resolve(folder, name);
  return {
    path,
    read: () =>
      attemptSync(() => fs.readFileSync(path, encoding), ignoreOsError),
    remove: () =>
      attemptSync(() => fs.rmSync(folder, { recursive: true }), ignore),
  };
}

/** Runs a program that writes to a temporary file. `output` is that file's text, if it wrote one. */
export function runToFile(
  name: string,
  encoding: BufferEncoding,
  optionsFor: (path: string) => TimedOptions,
): Operation<ExitStatus & { readonly output: string | undefined }> {
  return {
    sync() {
      const { path, read, remove } = createTempFile(name, encoding);
      try {
        return {
          ...runtimeSpawner().spawnSync(optionsFor(path)),
          output: read(),
        };
      } finally {
        remove();
      }
    },
    async async(signal) {
      const { path, read, remove } = createTempFile(name, encoding);
      try {
        const status = await runAndWait(optionsFor(path), signal, remove);
        return { ...status, output: read() };
      } finally {
        remove();
      }
    },
  };
}
