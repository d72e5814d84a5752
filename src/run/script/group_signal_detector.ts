import { attemptSync, ignore } from "../../core/port/os_error.ts";
import { runtimeSpawner } from "../../system/process/run_process.ts";
import type { SpawnOptions } from "../../system/process/spawner.ts";
import { onWindows } from "../../system/runtime/platform.ts";

/**
 * An idle shell in our process group, which tells a signal to the group (Ctrl-C) from one to
 * us alone (`kill`): it dies only of the first. No runtime tells them apart, and only the
 * second may be passed on to children, since many tools take a repeat for "quit now". It exits
 * with us, when its stdin closes.
 */
export interface GroupSignalDetector {
  /** Resolves to `null` if it still lives, or else to the signal that it died of. */
  check(): Promise<string | null>;
  stop(): Promise<unknown>;
}

const ECHO_LINES: SpawnOptions = {
  file: "/bin/sh",
  args: ["-c", "while read line; do echo; done"],
  stdio: ["pipe", "pipe", "ignore"],
  cwd: "/",
  env: {},
};

/** Starts one, unless we may not start a shell. `onEnd` is called before any pending `check` resolves. */
export function startGroupSignalDetector(
  onEnd: (signal: string | null) => void,
): GroupSignalDetector | undefined {
  const spawner = runtimeSpawner();
  if (onWindows() || !spawner.isUnrestricted()) return undefined;
  const child = attemptSync(() => spawner.spawn(ECHO_LINES), ignore);
  if (!child) return undefined;
  const waiting: ((signal: string | null) => void)[] = [];
  child.read(
    "stdout",
    (lines) =>
      waiting.splice(0, lines.length).forEach((answer) => answer(null)),
  );
  const ended = child.exited.then(({ signal }) => signal, () => null).then(
    (signal) => {
      child.closePipes();
      onEnd(signal);
      waiting.splice(0).forEach((answer) => answer(signal));
    },
  );
  return {
    check() {
      child.write("\n");
      return new Promise((resolve) => waiting.push(resolve));
    },
    stop() {
      child.endInput();
      return ended;
    },
  };
}
