/** Hears the signals that stop a script, and tells whether its children got them too. */

import process from "node:process";
import { setImmediate, setTimeout as pause } from "node:timers/promises";
import { readProcesses } from "../process/process_table.ts";
import { onWindows } from "../runtime/platform.ts";
import { summonWitness, type Witness } from "./group_signal_detector.ts";
import { ignores } from "./signals.ts";

let heeded: string[] | undefined;

/** A signal that we were started to ignore, as by `nohup`, stays ignored. */
function heededSignals(): string[] {
  if (onWindows()) return ["SIGINT"];
  const [own] = readProcesses(process.pid);
  const all = ["SIGINT", "SIGTERM", "SIGHUP"];
  const ignored = all.filter((signal) => own && ignores(own, signal));
  // Once one of the three has a listener, Deno dies of any that has none.
  for (const signal of ignored) process.on(signal, () => {});
  return all.filter((signal) => !ignored.includes(signal));
}

/** The package signal-exit, which many others load, listens only to let the default happen. */
function activeListeners(signal: string): number {
  const counted = (holder: object, key: PropertyKey): number =>
    Reflect.get(holder, key)?.count ?? 0;
  const passive = counted(globalThis, Symbol.for("signal-exit emitter")) +
    counted(process, "__signal_exit_emitter__");
  return process.listenerCount(signal) - passive;
}

/** A signal to the group may be told a second time, as one to us alone. */
type OnSignal = (signal: string, toGroup: boolean) => void;

export class SignalWatch {
  private readonly onSignal: OnSignal;
  private readonly listeners = new Map<string, (value: unknown) => void>();
  private witness: Witness | undefined;
  /** Pending while the witness is asked about a signal. */
  private deciding: Promise<void> | undefined;

  /** A signal that the program handles itself is left to it. */
  constructor(onSignal: OnSignal) {
    this.onSignal = onSignal;
    for (const signal of heeded ??= heededSignals()) {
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

  /** Resolves once the signals sent so far are told. A handler can run later than their effects show. */
  async catchUp(): Promise<void> {
    this.summon();
    await (this.witness?.ask() ?? pause(0));
    // Node runs signal handlers last in a turn of its loop.
    await setImmediate();
    await this.deciding;
  }

  /** Lets the witness go, which would keep the process alive. Signals are still heard. */
  async rest(): Promise<void> {
    const { witness } = this;
    this.witness = undefined;
    await (witness?.dismiss() ?? pause(0));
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

  private summon(): void {
    if (this.witness) return;
    const witness = this.witness = summonWitness((signal) => {
      if (this.witness === witness) this.witness = undefined;
      if (!signal || !this.isOurs(signal)) return;
      this.summon();
      this.onSignal(signal, true);
    });
  }

  private async received(signal: string): Promise<void> {
    if (!this.isOurs(signal)) return;
    if (this.witness) {
      if (await this.witness.ask() !== signal) this.onSignal(signal, false);
      return;
    }
    const typed = signal === "SIGINT" &&
      (onWindows() || process.stderr.isTTY === true);
    this.onSignal(signal, typed);
  }
}
