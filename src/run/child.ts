import type { OsError } from "../core/port/os_error.ts";
import { runtimeSpawner } from "../system/process/run_process.ts";
import type {
  Child,
  ExitStatus,
  SpawnOptions,
  Stdio,
} from "../system/process/spawner.ts";
import { onAbort } from "../core/util/listeners.ts";
import { builtin } from "../system/runtime/builtin.ts";
import type { PreparedCall } from "./launch.ts";
import type { Output, Overflow, Printed } from "./output.ts";
import type { CallOptions } from "./run_options.ts";
import { ProcessTree } from "./process_tree/process_tree.ts";
import { onTimeout } from "./process_tree/timeouts.ts";

/** How long to wait for a stopped child's last output. A daemon may hold its pipe open for ever. */
const DRAIN_MS = 100;

/** Why we ended a child. */
export type StopReason = "timeout" | "abort" | "script" | Overflow;

export interface CallResult extends ExitStatus, Printed {
  readonly stopped?: StopReason;
}

export interface RunningChild {
  readonly tree: ProcessTree;
  /** Rejects only if the child could not be started. */
  readonly result: Promise<CallResult>;
  /** Ends the whole process tree, before `result` settles. */
  stop(why: StopReason): void;
  /** Lets the child print freely, so that it can act on a signal that `stop` did not send. */
  release(): void;
}

/** Starts a file, or `sh` with it if the kernel refuses its format. glibc's `execvp` does that, but not every runtime. */
function spawnWithFallback(options: SpawnOptions): Child {
  const spawner = runtimeSpawner();
  try {
    return spawner.spawn(options);
  } catch (error) {
    // The libuv of Node 20 has no name for ENOEXEC, which on macOS comes as "Unknown system error -8".
    const { code, errno } = error as OsError;
    if (code !== "ENOEXEC" && errno !== -8) throw error;
    const args = [options.file, ...options.args];
    return spawner.spawn({ ...options, file: "/bin/sh", args });
  }
}

/**
 * A call whose output is captured shares our stdin only if that is a terminal, where it may prompt.
 * From a pipe it would take input that is meant for us, or wait for ever.
 */
function stdinFor({ input }: CallOptions, { streams }: Output): Stdio {
  if (input !== undefined) return "pipe";
  const isShared = streams.length === 0 || builtin("node:tty").isatty(0);
  return isShared ? "inherit" : "ignore";
}

export function startChild(
  launch: PreparedCall["launch"],
  options: CallOptions,
  output: Output,
): RunningChild {
  const { cwd, input, timeout, signal } = options;
  const mode = (piped: boolean) => piped ? "pipe" : "inherit";
  const child = spawnWithFallback({
    ...launch,
    cwd,
    stdio: [
      stdinFor(options, output),
      mode(output.streams.includes("stdout")),
      mode(output.streams.includes("stderr")),
    ],
  });
  if (input !== undefined) {
    child.write(input);
    child.endInput();
  }
  const tree = new ProcessTree(child);

  let stopped: StopReason | undefined, ended: Promise<void> | undefined;
  let finished = false;
  let drainTimer: ReturnType<typeof setTimeout> | undefined;
  let giveUpDraining: () => void;
  const givenUp = new Promise<void>((resolve) => giveUpDraining = resolve);
  const release = () => output.release?.();
  function stop(why: StopReason): void {
    if (stopped || finished) return;
    stopped = why;
    release();
    ended = tree.end().then(() => {
      drainTimer = setTimeout(giveUpDraining, DRAIN_MS);
    });
  }

  const drained = Promise.all(
    output.streams.map((stream) => output.read(child, stream, stop)),
  );

  async function finish(): Promise<CallResult> {
    const subscriptions = [
      onTimeout(timeout, () => stop("timeout")),
      onAbort(signal, () => stop("abort")),
    ];
    try {
      const status = await child.exited;
      await Promise.race([drained, givenUp]);
      finished = true;
      await ended;
      return { ...status, ...output.finish(), stopped };
    } finally {
      finished = true;
      clearTimeout(drainTimer);
      for (const unsubscribe of subscriptions) unsubscribe();
      child.closePipes();
    }
  }
  return { tree, stop, release, result: finish() };
}
