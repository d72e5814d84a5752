import { attemptSync, ignore, type OsError } from "../../core/port/os_error.ts";
import { builtin } from "../runtime/builtin.ts";
import { NO_STDIO, type Spawner, type SpawnOptions } from "./spawner.ts";

function nodeOptions(
  { stdio = NO_STDIO, cwd, env, detached, verbatim }: SpawnOptions,
) {
  return {
    cwd,
    env,
    detached,
    stdio: [...stdio],
    windowsVerbatimArguments: verbatim,
    windowsHide: stdio.every((it) => it === "ignore"),
  };
}

export function killGroup(leader: number | undefined, signal: string): void {
  // A child that never started has no pid, and 0 would mean our own group.
  if (leader && leader > 0) {
    attemptSync(() => globalThis.process.kill(-leader, signal), ignore);
  }
}

/** The spawner of Node and Bun. */
export const nodeSpawner: Spawner = {
  spawn(options) {
    const child = builtin("node:child_process")
      .spawn(options.file, options.args, nodeOptions(options));
    child.stdin?.on("error", ignore);
    return {
      pid: child.pid,
      exited: new Promise((resolve, reject) =>
        child.on("error", reject)
          .on("exit", (exitCode, signal) => resolve({ exitCode, signal }))
      ),
      write: (input) => void child.stdin?.write(input),
      endInput: () => void child.stdin?.end(),
      read: (stream, onChunk) =>
        new Promise((resolve) => {
          const pipe = child[stream];
          pipe?.on("data", (chunk) => {
            const wait = onChunk(chunk);
            if (!wait) return;
            pipe.pause();
            wait.then(() => pipe.resume());
          }).on("end", resolve).on("close", resolve)
            .on("error", () => resolve());
        }),
      kill(signal) {
        // Until Node has reported a failed start, its `kill` goes to pid 0: our whole process group.
        if (!child.pid) return;
        if (options.detached) killGroup(child.pid, signal);
        else child.kill(signal as NodeJS.Signals);
      },
      closePipes() {
        for (const pipe of [child.stdin, child.stdout, child.stderr]) {
          pipe?.destroy();
        }
      },
    };
  },
  spawnSync(options) {
    const { file, args, detached, timeout } = options;
    // Node and Bun honour `detached` here too, though their types leave it out.
    const { pid, status, signal, stdout, error } = builtin("node:child_process")
      .spawnSync(file, args, {
        ...nodeOptions(options),
        encoding: "utf8",
        maxBuffer: Infinity,
        timeout: timeout && Math.ceil(timeout),
        killSignal: "SIGKILL",
      });
    const timedOut = (error as OsError | undefined)?.code === "ETIMEDOUT";
    if (error && !timedOut) throw error;
    if (timedOut && detached) killGroup(pid, "SIGKILL");
    return { exitCode: status, signal, pid, timedOut, stdout: stdout ?? "" };
  },
  isUnrestricted: () => true,
};
