import { attemptSync, ignore } from "../port/os_error.ts";
import { runtimeSpawner } from "../process/run_process.ts";
import type { SpawnOptions } from "../process/spawner.ts";
import { onWindows } from "../runtime/platform.ts";

/**
 * Ctrl-C goes to our whole process group, and `kill` to us alone. Only the
 * second must be passed on, since many tools take a repeat for "quit now". No
 * runtime tells them apart, so an idle shell in our group does: it dies of the
 * first. It also ends with us, when its stdin closes.
 */
export interface Witness {
  /** Resolves to `null` if it still lives, or else to the signal that it died of. */
  ask(): Promise<string | null>;
  dismiss(): Promise<unknown>;
}

const ECHO_LINES: SpawnOptions = {
  file: "/bin/sh",
  args: ["-c", "while read line; do echo; done"],
  stdio: ["pipe", "pipe", "ignore"],
  cwd: "/",
  env: {},
};

/** `onEnd` hears of its end before any `ask` does. There is none where we may not start a shell. */
export function summonWitness(
  onEnd: (signal: string | null) => void,
): Witness | undefined {
  const spawner = runtimeSpawner();
  if (onWindows() || !spawner.isUnrestricted()) return undefined;
  const child = attemptSync(() => spawner.spawn(ECHO_LINES), ignore);
  if (!child) return undefined;
  const asking: ((signal: string | null) => void)[] = [];
  child.read(
    "stdout",
    (lines) => asking.splice(0, lines.length).forEach((answer) => answer(null)),
  );
  const ended = child.exited.then(({ signal }) => signal, () => null).then(
    (signal) => {
      child.closePipes();
      onEnd(signal);
      asking.splice(0).forEach((answer) => answer(signal));
    },
  );
  return {
    ask() {
      child.write("\n");
      return new Promise((resolve) => asking.push(resolve));
    },
    dismiss() {
      child.endInput();
      return ended;
    },
  };
}
