import { attemptSync, ignore } from "../core/port/os_error.ts";
import { runtimeSpawner } from "../system/process/run_process.ts";
import type { Child } from "../system/process/spawner.ts";
import { systemProgram } from "../system/process/system_program.ts";
import { onWindows } from "../system/runtime/platform.ts";
import { batched } from "../core/util/batch.ts";
import { freeze, type TreeToSignal } from "./freeze.ts";
import { sendSignal } from "./signals.ts";

interface SignalRequest extends TreeToSignal {
  /** The tree's root, unless it has exited. */
  readonly child: Child | undefined;
}

function taskkill(requests: readonly SignalRequest[]): void {
  const pids = requests.flatMap(({ child }) =>
    child ? ["/pid", String(child.pid)] : []
  );
  if (pids.length === 0) return;
  const file = systemProgram("taskkill.exe"), args = [...pids, "/t", "/f"];
  attemptSync(() => runtimeSpawner().spawnSync({ file, args }), ignore);
}

/** Sends a signal to every member of a process tree. On Windows any signal ends them. */
export const signalTree: (request: SignalRequest) => void = batched(
  (requests) => {
    if (onWindows()) taskkill(requests);
    const stopped = freeze(requests);
    for (const [pid, signal] of stopped) sendSignal(pid, signal);
    // Continue children first, so that no parent finds one stopped: `su` would then stop itself.
    for (const pid of [...stopped.keys()].reverse()) sendSignal(pid, "SIGCONT");
    for (const { child, signal } of requests) {
      if (child && !stopped.has(child.pid!)) child.kill(signal);
    }
  },
);
