import process from "node:process";
import { setTimeout as pause } from "node:timers/promises";
import { attemptSync } from "../port/os_error.ts";
import { type ProcessRow, readProcesses } from "../process/process_table.ts";
import { runtimeSpawner } from "../process/run_process.ts";
import type { Child } from "../process/spawner.ts";
import { systemProgram } from "../process/system_program.ts";
import { onWindows } from "../runtime/platform.ts";
import { addToGroup } from "../util/groups.ts";
import { ignoresSignal, sendSignal } from "./signals.ts";

/** How long a tree may take to act on SIGTERM. */
const GRACE_MS = 2000;
const MAX_POLL_MS = 200;
const MAX_PID = 2 ** 22;
/** The limit on rounds of SIGSTOP. A member that we may not stop, as under `sudo`, can fork for ever. */
const MAX_FREEZE_ROUNDS = 10;

/**
 * A child and its descendants. A process group of its own would take the
 * terminal from the child, so they are traced by their parents instead.
 */
export class ProcessTree {
  private readonly child: Child;
  private readonly exited: Promise<unknown>;
  private running = true;
  /** The start time of each member, by pid. One stays a member when its parent dies. */
  private readonly members = new Map<number, number>();

  constructor(child: Child) {
    this.child = child;
    this.exited = child.exited.catch(() => {}).finally(() =>
      this.running = false
    );
  }

  /** Sends a signal to every member. On Windows any signal ends them. */
  signal(signal: string): void {
    const { child } = this;
    if (onWindows() && this.running) {
      const args = ["/pid", String(child.pid), "/t", "/f"];
      const launch = { file: systemProgram("taskkill.exe"), args };
      attemptSync(() => runtimeSpawner().spawnSync(launch), () => {});
    }
    // Stop them all first, so that none can fork a process that the signal would miss.
    const stopped = new Set<number>();
    for (let round = 0; round < MAX_FREEZE_ROUNDS; round++) {
      const fresh = this.alive().filter(({ pid }) => !stopped.has(pid));
      if (fresh.length === 0) break;
      for (const { pid } of fresh) {
        sendSignal(pid, "SIGSTOP");
        stopped.add(pid);
      }
    }
    for (const pid of stopped) sendSignal(pid, signal);
    // Continue children first, so that no parent finds one stopped.
    for (const pid of [...stopped].reverse()) sendSignal(pid, "SIGCONT");
    if (!stopped.has(child.pid!)) child.kill(signal);
  }

  /** Sends SIGTERM, and SIGKILL to what is left after the grace period. */
  async end(): Promise<void> {
    for (const signal of ["SIGTERM", "SIGKILL"]) {
      this.signal(signal);
      const gone = () => this.alive().length === 0 && !this.running;
      if (await pollUntil(gone, GRACE_MS)) return;
    }
  }

  /** Waits for as long as the members take to act on a signal. What ignores it and outlives the child is ended. */
  async waitForSignal(signal: string): Promise<void> {
    await this.exited;
    await pollUntil(() =>
      this.alive().every((it) => ignoresSignal(it, signal))
    );
    await this.end();
  }

  /**
   * Adds the orphans of our process group that are younger than the child. A signal to the
   * whole group kills parents before we can ask for their children.
   */
  adoptOrphans(): void {
    const rows = readProcesses();
    const own = rows.find(({ pid }) => pid === process.pid);
    if (!own) return;
    const group = rows.filter((it) => it.group === own.group);
    // Pids wrap round, so they are counted from our own.
    const turn = (pid: number) => (pid - own.pid + MAX_PID) % MAX_PID;
    for (const { pid, parent, started } of group) {
      const orphan = parent === 1 || !group.some((it) => it.pid === parent);
      const younger = started > own.started &&
        turn(pid) > turn(this.child.pid!);
      if (orphan && younger) this.members.set(pid, started);
    }
    this.alive(rows);
  }

  /** The members that are alive, the new ones after their parents. */
  private alive(rows = readProcesses()): ProcessRow[] {
    const children = new Map<number, ProcessRow[]>();
    for (const row of rows) addToGroup(children, row.parent, row);
    const found = new Set(
      rows.filter(({ pid, parent, started }) =>
        this.members.get(pid) === started ||
        (this.running && pid === this.child.pid && parent === process.pid)
      ),
    );
    // A Set's iterator also visits what is added while it runs.
    for (const { pid, started } of found) {
      this.members.set(pid, started);
      children.get(pid)?.forEach((row) => found.add(row));
    }
    return [...found];
  }
}

/** Whether the condition came true in time. */
async function pollUntil(
  condition: () => boolean,
  limit = Infinity,
): Promise<boolean> {
  const deadline = performance.now() + limit;
  for (let wait = 5; !condition(); wait = Math.min(wait * 2, MAX_POLL_MS)) {
    const left = deadline - performance.now();
    if (left <= 0) return false;
    await pause(Math.min(wait, left));
  }
  return true;
}
