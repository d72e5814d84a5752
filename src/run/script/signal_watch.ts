/** Listens for the signals that stop a script, and tells whether its children got them too. */

import { setImmediate, setTimeout as pause } from "node:timers/promises";
import { readProcesses } from "../../system/process/process_table.ts";
import { onWindows } from "../../system/runtime/platform.ts";
import { process } from "../../system/runtime/process.ts";
import {
  type GroupSignalDetector,
  startGroupSignalDetector,
} from "./group_signal_detector.ts";
import { ignoresSignal } from "../process_tree/signals.ts";

let handled: string[] | undefined;

/**
 * The signals to handle. One that we were started to ignore, as by `nohup`, stays ignored. Only Linux shows
 * which those are, and only on Bun, or on Deno if the script makes its first call as soon as it starts.
 */
function handledSignals(): string[] {
  if (onWindows()) return ["SIGINT"];
  const [own] = readProcesses(process.pid);
  const all = ["SIGINT", "SIGTERM", "SIGHUP"];
  const ignored = all.filter((signal) => own && ignoresSignal(own, signal));
  // Give those an empty listener: once one of the three has a listener, Deno dies of any that has none.
  for (const signal of ignored) process.on(signal, () => {});
  return all.filter((signal) => !ignored.includes(signal));
}

/** Counts a signal's listeners, less those of the package signal-exit, which only lets the default happen. */
function activeListeners(signal: string): number {
  const counted = (holder: object, key: PropertyKey): number =>
    Reflect.get(holder, key)?.count ?? 0;
  const passive = counted(globalThis, Symbol.for("signal-exit emitter")) +
    counted(process, "__signal_exit_emitter__");
  return process.listenerCount(signal) - passive;
}

/** `at` is when we first heard of the signal, by `performance.now()`. */
type OnSignal = (signal: string, toGroup: boolean, at: number) => void;

export class SignalWatch {
  private readonly onSignal: OnSignal;
  private readonly listeners = new Map<string, (value: unknown) => void>();
  private detector: GroupSignalDetector | undefined;
  /** Pending while we check whether a signal went to the whole group. */
  private deciding: Promise<void> | undefined;
  /** The signals for which that check is pending. */
  private readonly undecided = new Set<string>();
  /** The signals that the detector reported before our own listener ran. A busy machine can delay it for long. */
  private readonly reportedEarly = new Set<string>();

  /** Listens for each signal that the program does not handle itself. */
  constructor(onSignal: OnSignal) {
    this.onSignal = onSignal;
    for (const signal of handled ??= handledSignals()) {
      if (activeListeners(signal) === 0) {
        this.listen(signal, () => this.deciding = this.received(signal));
      }
    }
  }

  /** Adds a listener to the process, until `close`. */
  listen(event: string, listener: (value: unknown) => void): void {
    process.on(event, listener);
    this.listeners.set(event, listener);
  }

  /** Resolves once every signal sent so far has been reported. A handler can run later than the signal's effects show. */
  async flush(): Promise<void> {
    this.startDetector();
    await (this.detector?.check() ?? pause(0));
    // Node runs signal handlers last in a turn of its loop.
    await setImmediate();
    await this.deciding;
  }

  /** Stops the detector, which would keep the process alive. The listeners stay. */
  async stopDetector(): Promise<void> {
    const { detector } = this;
    this.detector = undefined;
    await (detector?.stop() ?? pause(0));
  }

  close(): void {
    for (const [event, listener] of this.listeners) {
      process.off(event, listener);
    }
    this.listeners.clear();
  }

  private isOurs(signal: string): boolean {
    return this.listeners.has(signal) && activeListeners(signal) <= 1;
  }

  private startDetector(): void {
    if (this.detector) return;
    const detector = this.detector = startGroupSignalDetector((signal) => {
      if (this.detector === detector) this.detector = undefined;
      if (!signal || !this.isOurs(signal)) return;
      if (!this.undecided.has(signal)) this.reportedEarly.add(signal);
      this.startDetector();
      this.onSignal(signal, true, performance.now());
    });
  }

  private async received(signal: string): Promise<void> {
    if (!this.isOurs(signal) || this.reportedEarly.delete(signal)) return;
    const at = performance.now();
    if (this.detector) {
      this.undecided.add(signal);
      const diedOf = await this.detector.check();
      this.undecided.delete(signal);
      if (diedOf !== signal) this.onSignal(signal, false, at);
      return;
    }
    const typed = signal === "SIGINT" &&
      (onWindows() || process.stderr.isTTY === true);
    this.onSignal(signal, typed, at);
  }
}
