import { Buffer } from "node:buffer";
import type { OsError } from "../port/os_error.ts";
import { runtimeSpawner } from "../process/run_process.ts";
import type { Child, ExitStatus, SpawnOptions } from "../process/spawner.ts";
import { onAbort } from "../util/listeners.ts";
import { childEnv } from "./environment.ts";
import type { Settings } from "./options.ts";
import { Tree } from "./process_tree.ts";
import type { Launch } from "./windows_launch.ts";

export const MAX_CAPTURE_MIB = 64;
/** A daemon may hold a pipe open for ever, so the last output of a stopped child gets only this long. */
const DRAIN_MS = 100;

export type Stream = "stdout" | "stderr";

/** Why we ended a child. */
export type Stop = "timeout" | "abort" | "script" | `${Stream} overflow`;

export interface Outcome
  extends ExitStatus, Partial<Readonly<Record<Stream, string>>> {
  readonly stopped?: Stop;
}

export interface Running {
  readonly tree: Tree;
  /** Rejects only if the child could not be started. */
  readonly outcome: Promise<Outcome>;
  /** Ends the whole tree, before `outcome` settles. */
  stop(why: Stop): void;
}

/** glibc's `execvp` hands a file that the kernel refuses to the shell. Not every runtime does. */
function spawnWithFallback(options: SpawnOptions): Child {
  const spawner = runtimeSpawner();
  try {
    return spawner.spawn(options);
  } catch (error) {
    if ((error as OsError).code !== "ENOEXEC") throw error;
    const args = [options.file, ...options.args];
    return spawner.spawn({ ...options, file: "/bin/sh", args });
  }
}

export function startChild(
  launch: Launch,
  settings: Settings,
  captured: readonly Stream[],
): Running {
  const { cwd, input, timeout, signal } = settings;
  const mode = (piped: boolean) => piped ? "pipe" : "inherit";
  const child = spawnWithFallback({
    ...launch,
    cwd,
    env: childEnv(settings),
    stdio: [
      mode(input !== undefined),
      mode(captured.includes("stdout")),
      mode(captured.includes("stderr")),
    ],
  });
  if (input !== undefined) {
    child.write(input);
    child.endInput();
  }
  const tree = new Tree(child);

  let stopped: Stop | undefined, ended: Promise<void> | undefined;
  let finished = false;
  let drainTimer: ReturnType<typeof setTimeout> | undefined;
  let giveUpDraining: () => void;
  const givenUp = new Promise<void>((resolve) => giveUpDraining = resolve);
  function stop(why: Stop): void {
    if (stopped || finished) return;
    stopped = why;
    ended = tree.end().then(() => {
      drainTimer = setTimeout(giveUpDraining, DRAIN_MS);
    });
  }

  const chunks = { stdout: [] as Uint8Array[], stderr: [] as Uint8Array[] };
  const drained = Promise.all(captured.map((stream) => {
    let size = 0;
    return child.read(stream, (chunk) => {
      size += chunk.length;
      if (size > MAX_CAPTURE_MIB * 2 ** 20) stop(`${stream} overflow`);
      else chunks[stream].push(chunk);
    });
  }));

  async function finish(): Promise<Outcome> {
    const timer = timeout && setTimeout(() => stop("timeout"), timeout);
    const unsubscribe = onAbort(signal, () => stop("abort"));
    try {
      const status = await child.exited;
      await Promise.race([drained, givenUp]);
      finished = true;
      await ended;
      const texts = captured.map((
        it,
      ) => [it, Buffer.concat(chunks[it]).toString()]);
      return { ...status, ...Object.fromEntries(texts), stopped };
    } finally {
      finished = true;
      clearTimeout(timer);
      clearTimeout(drainTimer);
      unsubscribe();
      child.closePipes();
    }
  }
  return { tree, stop, outcome: finish() };
}
