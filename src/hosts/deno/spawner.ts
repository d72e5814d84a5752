import { attemptSync, ignore } from "../../port/os_error.ts";
import type { ExitStatus, Spawner } from "../system/spawner.ts";
import type { DenoApi, DenoStatus } from "./api.ts";
import { isGranted } from "./permissions.ts";

const STDIO = { inherit: "inherit", pipe: "piped", ignore: "null" };

function statusOf({ code, signal }: DenoStatus): ExitStatus {
  return { exitCode: signal ? null : code, signal };
}

/**
 * Deno's `node:child_process` must never be used: it rewrites a command line
 * that holds Deno's own path, and gives that child all permissions.
 */
export function createDenoSpawner(deno: DenoApi): Spawner {
  return {
    start({ file, args, verbatim = false }, { stdio, cwd, env }) {
      const [stdin, stdout, stderr] = stdio.map((it) => STDIO[it]);
      const child = new deno.Command(file, {
        args,
        cwd,
        env,
        clearEnv: env !== undefined,
        stdin,
        stdout,
        stderr,
        windowsRawArguments: verbatim,
      }).spawn();
      const writer = stdin === "piped" ? child.stdin.getWriter() : undefined;
      const readers: { cancel(): Promise<void> }[] = [];
      return {
        pid: child.pid,
        exited: child.status.then(statusOf),
        write(input) {
          const bytes = typeof input === "string"
            ? new TextEncoder().encode(input)
            : input;
          writer?.write(bytes).catch(ignore);
        },
        endInput: () => void writer?.close().catch(ignore),
        async read(stream, take) {
          const reader = child[stream].getReader();
          readers.push(reader);
          for (
            let chunk;
            (chunk = (await reader.read().catch(ignore))?.value);
          ) take(chunk);
        },
        // It throws once the child has exited.
        kill: (signal) => attemptSync(() => child.kill(signal), ignore),
        release() {
          writer?.abort().catch(ignore);
          for (const reader of readers) reader.cancel().catch(ignore);
        },
      };
    },
    runSync({ file, args }) {
      const result = new deno.Command(file, {
        args,
        stdin: "null",
        stderr: "null",
      }).outputSync();
      return new TextDecoder().decode(result.stdout);
    },
    unrestricted: () => isGranted(deno, { name: "run" }),
  };
}
