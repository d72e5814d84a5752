import type { ProcessRow } from "../../system/process/process_table.ts";
import type { Child } from "../../system/process/spawner.ts";
import { addToGroup } from "../../core/util/groups.ts";
import { process } from "../../system/runtime/process.ts";
import { pollProcesses } from "./poll_processes.ts";
import { signalTree } from "./signal_trees.ts";
import { ignoresSignal } from "./signals.ts";

/** How long a tree may take to act on SIGTERM, and then on SIGKILL. */
const GRACE_MS = 2000;

/**
 * A child and its descendants. A process group of its own would take the
 * terminal from the child, so they are traced by their parents instead.
 */
export class ProcessTree {
  /** Absent if the child never started. */
  private readonly rootPid: number | undefined;
  /** The child, while it runs. */
  private child: Child | undefined;
  private readonly exited: Promise<unknown>;
  /** The start time of each living member, by pid. One stays a member when its parent dies. */
  private members = new Map<number, number>();

  constructor(child: Child) {
    this.rootPid = child.pid;
    if (child.pid) this.child = child;
    const forget = () => this.child = undefined;
    this.exited = child.exited.then(forget, forget);
  }

  /** Sends a signal to every member. On Windows any signal ends them. */
  signal(signal: string): void {
    if (this.isGone()) return;
    const membersIn = (rows: readonly ProcessRow[]) => this.trace(rows);
    signalTree({ signal, child: this.child, membersIn });
  }

  /** Sends SIGTERM, and SIGKILL to what is left after the grace period. */
  async end(): Promise<void> {
    if (this.isGone()) return;
    const signals = ["SIGTERM", "SIGKILL"];
    let deadline: number;
    const sendNext = () => {
      this.signal(signals.shift()!);
      deadline = performance.now() + GRACE_MS;
    };
    sendNext();
    await pollProcesses((rows) => {
      this.trace(rows);
      if (this.isGone()) return true;
      if (performance.now() < deadline) return false;
      if (signals.length === 0) return true;
      sendNext();
      return false;
    });
  }

  /** Waits for as long as the members take to act on a signal. What ignores it and outlives the child is ended. */
  async waitForSignal(signal: string): Promise<void> {
    await this.exited;
    let ended: Promise<void> | undefined;
    await pollProcesses((rows) => {
      const hasActed = this.trace(rows).every((it) =>
        ignoresSignal(it, signal)
      );
      if (hasActed) ended = this.end();
      return hasActed;
    });
    await ended;
  }

  /** Finds the members in a new reading of the process table, and gives them, the new ones after their parents. */
  trace(rows: readonly ProcessRow[]): ProcessRow[] {
    const children = new Map<number, ProcessRow[]>();
    for (const row of rows) addToGroup(children, row.parent, row);
    // Check the start time, or the parent: the system may have given the pid of a dead member to a stranger.
    const found = new Set(
      rows.filter(({ pid, parent, started }) =>
        this.members.get(pid) === started ||
        (pid === this.child?.pid && parent === process.pid)
      ),
    );
    // A Set's iterator also visits what is added while it runs.
    for (const { pid } of found) {
      children.get(pid)?.forEach((row) => found.add(row));
    }
    this.members = new Map([...found].map((it) => [it.pid, it.started]));
    return [...found];
  }

  private isGone(): boolean {
    return !this.child && this.members.size === 0;
  }
}
