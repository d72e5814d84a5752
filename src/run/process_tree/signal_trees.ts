import {
  type ProcessRow,
  readProcesses,
} from "../../system/process/process_table.ts";
import { attemptSync, ignore } from "../../core/port/os_error.ts";
import { runtimeSpawner } from "../../system/process/run_process.ts";
import type { Child } from "../../system/process/spawner.ts";
import { systemProgram } from "../../system/process/system_program.ts";
import { onWindows } from "../../system/runtime/platform.ts";
import { batched } from "../../core/util/batch.ts";
import { process } from "../../system/runtime/process.ts";
import { blocksSignal, sendSignal } from "./signals.ts";

/** We give up when both limits are past. A member that we may not stop, as under `sudo`, can fork for ever. */
const MAX_READINGS = 10, MAX_MS = 500;
/** How many times we resume a stopped process with SIGCONT, in case it blocks the signal only for a moment. */
const MAX_RESUMES = 3;

interface SignalRequest {
  /** The tree's root, unless it has exited. */
  readonly child: Child | undefined;
  readonly signal: string;
  /** The tree's living members, each after its parent. */
  membersIn(rows: readonly ProcessRow[]): ProcessRow[];
}

/**
 * Takes one step towards stopping a member, and says whether no more is needed.
 * A shell blocks signals just before it forks. If we left it stopped there, it would fork first and die afterwards, so we resume it.
 */
function stopMember(
  row: ProcessRow,
  signal: string,
  resumes: Map<number, number>,
): boolean {
  const { pid, state } = row, count = resumes.get(pid) ?? 0;
  const shouldResume = blocksSignal(row, signal) && count < MAX_RESUMES;
  if (state === "T") {
    if (!shouldResume) return true;
    resumes.set(pid, count + 1);
    return !sendSignal(pid, "SIGCONT");
  }
  if (state === "R" && shouldResume) return false;
  // Wait only for one that runs or can be woken. A parent in `vfork` cannot stop while its child is stopped.
  return !sendSignal(pid, "SIGSTOP") || !"RSI".includes(state);
}

/**
 * Stops the members of process trees, so that none can fork a process that a signal would miss.
 * Only those in our own process group are stopped, because whoever made another group does job control
 * there. When sudo's command stops, for one, sudo stops the caller's whole group, and nothing continues that.
 * It returns the signal that is meant for each pid.
 */
function freeze(trees: readonly SignalRequest[]): Map<number, string> {
  const signals = new Map<number, string>();
  const resumes = new Map<number, number>();
  const deadline = performance.now() + MAX_MS;
  let wasStill = true;
  for (let i = 0; i < MAX_READINGS || performance.now() < deadline; i++) {
    const rows = readProcesses();
    const own = rows.find((it) => it.pid === process.pid);
    let isStill = true;
    for (const { signal, membersIn } of trees) {
      for (const row of membersIn(rows)) {
        const isDone = row.group !== own?.group ||
          stopMember(row, signal, resumes);
        if (!isDone || !signals.has(row.pid)) isStill = false;
        signals.set(row.pid, signal);
      }
    }
    // Read once more after all have stopped: one may have forked during the reading that showed it.
    if (isStill && wasStill) break;
    wasStill = isStill;
  }
  return signals;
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
