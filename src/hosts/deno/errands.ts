import { attemptSync } from "../../port/os_error.ts";
import type { Errand, ErrandRunner } from "../system/spawner.ts";
import type { DenoApi } from "./api.ts";
import { denial, isGranted } from "./permissions.ts";

/** How long past its timeout a worker is waited for, should it never answer. */
const GRACE_MS = 1000;

/** A sync run of Deno's has no timeout and no session, so a worker makes an async one while we block. */
const WORKER =
  `onmessage = async ({ data: { file, options, deadline, mayKillGroup, done } }) => {
  try {
    const child = new Deno.Command(file, options).spawn();
    setTimeout(
      () => mayKillGroup ? Deno.kill(-child.pid, "SIGKILL") : child.kill("SIGKILL"),
      deadline - Date.now(),
    );
    await child.status;
  } catch {}
  Atomics.store(done, 0, 1);
  Atomics.notify(done, 0);
};
onerror = (event) => event.preventDefault();`;

type WorkerClass = new (url: string, options: object) => {
  postMessage(message: unknown): void;
  terminate(): void;
};

function optionsOf({ args, cwd, env }: Errand): object {
  const streams = { stdin: "null", stdout: "null", stderr: "null" };
  return { args, cwd, env, clearEnv: true, detached: true, ...streams };
}

/** A worker could only swallow Deno's refusal, so it is asked for beforehand. */
function checkPermission(deno: DenoApi, { file }: Errand): void {
  const { state } = deno.permissions.requestSync({
    name: "run",
    command: file,
  });
  if (state !== "granted") throw denial(`Add --allow-run=${file}`);
}

export function denoErrands(deno: DenoApi): ErrandRunner {
  // With `--allow-run` for named programs, Deno lets us signal only our own child.
  const mayKillGroup = isGranted(deno, { name: "run" });
  return {
    start(errand) {
      checkPermission(deno, errand);
      const child = new deno.Command(errand.file, optionsOf(errand)).spawn();
      const kill = () =>
        mayKillGroup ? deno.kill(-child.pid, "SIGKILL") : child.kill("SIGKILL");
      return { ended: child.status, kill: () => attemptSync(kill, () => {}) };
    },
    runSync(errand) {
      checkPermission(deno, errand);
      const { file, timeout } = errand;
      const { Worker } = globalThis as unknown as { Worker: WorkerClass };
      const done = new Int32Array(new SharedArrayBuffer(4));
      const worker = new Worker(
        `data:text/javascript,${encodeURIComponent(WORKER)}`,
        { type: "module" },
      );
      const deadline = Date.now() + timeout;
      worker.postMessage({
        file,
        options: optionsOf(errand),
        deadline,
        mayKillGroup,
        done,
      });
      Atomics.wait(done, 0, 0, timeout + GRACE_MS);
      worker.terminate();
    },
  };
}
