import { attemptSync } from "../../port/os_error.ts";
import { builtin } from "../system/builtin.ts";
import type { ErrandRunner, Spawner } from "../system/spawner.ts";

export const nodeSpawner: Spawner = {
  start({ file, args, verbatim }, { stdio, cwd, env }) {
    const child = builtin("node:child_process").spawn(file, args, {
      cwd,
      env,
      stdio: [...stdio],
      windowsVerbatimArguments: verbatim,
      windowsHide: stdio.every((it) => it === "ignore"),
    });
    child.stdin?.on("error", () => {});
    return {
      pid: child.pid,
      exited: new Promise((resolve, reject) =>
        child.on("error", reject).on(
          "exit",
          (exitCode, signal) => resolve({ exitCode, signal }),
        )
      ),
      write: (input) => void child.stdin?.write(input),
      endInput: () => void child.stdin?.end(),
      read: (stream, take) =>
        new Promise((resolve) =>
          child[stream]?.on("data", take).on("end", resolve).on(
            "close",
            resolve,
          ).on("error", () => resolve())
        ),
      kill: (signal) => void child.kill(signal as NodeJS.Signals),
      release() {
        for (const pipe of [child.stdin, child.stdout, child.stderr]) {
          pipe?.destroy();
        }
      },
    };
  },
  runSync({ file, args }) {
    const { stdout, error } = builtin("node:child_process")
      .spawnSync(file, args, {
        stdio: ["ignore", "pipe", "ignore"],
        encoding: "utf8",
        maxBuffer: Infinity,
        windowsHide: true,
      });
    if (error) throw error;
    return stdout;
  },
  unrestricted: () => true,
};

function killGroup(leader: number | undefined): void {
  // A child that never started has none, and 0 would mean our own group.
  if (leader && leader > 0) {
    attemptSync(() => globalThis.process.kill(-leader, "SIGKILL"), () => {});
  }
}

export const nodeErrands: ErrandRunner = {
  start({ file, args, cwd, env }) {
    const child = builtin("node:child_process")
      .spawn(file, args, { cwd, env, stdio: "ignore", detached: true });
    return {
      ended: new Promise((resolve) =>
        child.on("error", resolve).on("exit", resolve)
      ),
      kill: () => killGroup(child.pid),
    };
  },
  runSync({ file, args, cwd, env, timeout }) {
    // Node and Bun honour `detached` here too, though their types leave it out.
    const options = {
      cwd,
      env,
      stdio: "ignore",
      detached: true,
      timeout: Math.ceil(timeout),
      killSignal: "SIGKILL",
    } as const;
    const { pid, error } = builtin("node:child_process").spawnSync(
      file,
      args,
      options,
    );
    if (error) killGroup(pid);
  },
};
