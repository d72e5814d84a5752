import { Buffer } from "node:buffer";
import { type ChildProcess, spawn } from "node:child_process";
import process from "node:process";
import { onWindows } from "../hosts/runtime_host.ts";
import { attemptSync } from "../hosts/system/os_error.ts";
import { systemProgram } from "../hosts/windows/system_program.ts";
import type { ExitStatus } from "./command_error.ts";
import { mergeEnv, type RunOptions } from "./options.ts";
import type { Launch } from "./windows_launch.ts";

export const MAX_CAPTURE_MIB = 64;
/** How long a child may take to act on SIGTERM. */
const GRACE_MS = 2000;

export interface Outcome extends ExitStatus {
  readonly stdout: string;
  /** Why we ended the child, if we did. */
  readonly stopped?: "timeout" | "abort" | "overflow";
}

function end(child: ChildProcess): void {
  if (onWindows()) {
    // Ending cmd.exe alone would leave the program behind a shim running.
    const args = ["/pid", String(child.pid), "/t", "/f"];
    spawn(systemProgram("taskkill.exe"), args, {
      stdio: "ignore",
      windowsHide: true,
    })
      .on("error", () => child.kill())
      .on("exit", () => child.kill());
    return;
  }
  // Deno's `child.kill` works once, and then reports that signal however the child ends.
  const send = (signal: "SIGTERM" | "SIGKILL") =>
    attemptSync(
      () => process.kill(child.pid!, signal),
      () => child.kill(signal),
    );
  send("SIGTERM");
  const timer = setTimeout(() => send("SIGKILL"), GRACE_MS);
  child.once("exit", () => clearTimeout(timer));
}

function childEnv(
  changes: RunOptions["env"],
): Record<string, string | undefined> {
  const merged = mergeEnv(process.env, changes, onWindows());
  return Object.fromEntries(
    Object.entries(merged).filter(([, value]) => value !== undefined),
  );
}

/** Runs a child to its end. Rejects only if it cannot be started. */
export function runChild(
  { file, args, verbatim }: Launch,
  options: RunOptions,
  captures: boolean,
): Promise<Outcome> {
  const { cwd, env, input, timeout, signal } = options;
  return new Promise((resolve, reject) => {
    const child = spawn(file, args, {
      cwd,
      env: childEnv(env),
      windowsVerbatimArguments: verbatim,
      stdio: [
        input === undefined ? "inherit" : "pipe",
        captures ? "pipe" : "inherit",
        "inherit",
      ],
    });
    const chunks: Buffer[] = [];
    let size = 0;
    let status: ExitStatus | undefined;
    let stopped: Outcome["stopped"];
    let draining = captures;

    const release = () => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", abort);
      child.stdin?.destroy();
      child.stdout?.destroy();
    };
    // A grandchild may hold the pipe open for ever, so a stopped child is not drained.
    const settle = () => {
      if (!status || (draining && !stopped)) return;
      release();
      const stdout = stopped ? "" : Buffer.concat(chunks).toString();
      resolve({ ...status, stdout, stopped });
    };
    const stop = (why: Outcome["stopped"]) => {
      if (stopped) return;
      stopped = why;
      if (status) settle();
      else end(child);
    };
    const abort = () => stop("abort");
    const timer = timeout && setTimeout(() => stop("timeout"), timeout);
    signal?.addEventListener("abort", abort);

    child.on("error", (error) => {
      release();
      reject(error);
    }).on("exit", (exitCode, signal) => {
      status = { exitCode, signal };
      settle();
    });
    child.stdout?.on("data", (chunk: Buffer) => {
      size += chunk.length;
      if (size > MAX_CAPTURE_MIB * 2 ** 20) stop("overflow");
      else chunks.push(chunk);
    }).on("end", () => {
      draining = false;
      settle();
    });
    // A child need not read its input; its exit status tells whether that was a failure.
    child.stdin?.on("error", () => {}).end(input);
  });
}
