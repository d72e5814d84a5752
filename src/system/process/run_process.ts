import type { Operation } from "../../core/port/task.ts";
import { denoApi } from "../runtime/deno.ts";
import { onAbort, sharedListener } from "../../core/util/listeners.ts";
import { createDenoSpawner } from "./deno_spawner.ts";
import { nodeSpawner } from "./node_spawner.ts";
import type { RunProcessOptions, RunResult, Spawner } from "./spawner.ts";
import type { TempFile } from "./temp_file.ts";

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
  options: RunProcessOptions,
  signal: AbortSignal | undefined,
  cleanUp = () => {},
): Promise<RunResult> {
  const child = runtimeSpawner().spawn(options);
  let timedOut = false;
  function cancel(): void {
    child.kill("SIGKILL");
    options.onCancel?.(child.pid);
    cleanUp();
  }
  const timer = options.timeout && setTimeout(() => {
    timedOut = true;
    child.kill("SIGKILL");
  }, options.timeout);
  const subscriptions = [onAbort(signal, cancel), onExit(cancel)];
  try {
    return { ...await child.exited, pid: child.pid, timedOut };
  } finally {
    clearTimeout(timer);
    for (const unsubscribe of subscriptions) unsubscribe();
  }
}

/** Runs a program until it exits, sync or async. */
export function runProcess(options: RunProcessOptions): Operation<RunResult> {
  return {
    sync: () => runtimeSpawner().spawnSync(options),
    async: (signal) => runAndWait(options, signal),
  };
}

/** Runs a program that writes to a temporary file. `output` is that file's text, if it wrote one. */
export function runToFile(
  createFile: () => TempFile,
  optionsFor: (path: string) => RunProcessOptions,
): Operation<RunResult & { readonly output: string | undefined }> {
  return {
    sync() {
      const { path, read, remove } = createFile();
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
      const { path, read, remove } = createFile();
      try {
        const status = await runAndWait(optionsFor(path), signal, remove);
        return { ...status, output: read() };
      } finally {
        remove();
      }
    },
  };
}
