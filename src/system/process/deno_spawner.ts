import { attemptSync, ignore } from "../../core/port/os_error.ts";
import {
  deniedError,
  type DenoApi,
  type DenoStatus,
  isGranted,
} from "../runtime/deno.ts";
import { decodeUtf8, encodeUtf8 } from "../runtime/utf8.ts";
import { runInWorker } from "./deno_worker.ts";
import {
  type ExitStatus,
  NO_STDIO,
  type Spawner,
  type SpawnOptions,
} from "./spawner.ts";

const STDIO = { inherit: "inherit", pipe: "piped", ignore: "null" };

function commandOptions(options: SpawnOptions) {
  const { args, cwd, env, detached = false, verbatim = false } = options;
  const [stdin, stdout, stderr] = (options.stdio ?? NO_STDIO).map((it) =>
    STDIO[it]
  );
  const flags = { clearEnv: env !== undefined, windowsRawArguments: verbatim };
  return { args, cwd, env, detached, stdin, stdout, stderr, ...flags };
}

function exitStatusOf({ code, signal }: DenoStatus): ExitStatus {
  return { exitCode: signal ? null : code, signal };
}

/**
 * Deno's spawner. Its `node:child_process` must never be used: that rewrites a
 * command line that holds Deno's own path, and gives that child all permissions.
 */
export function createDenoSpawner(deno: DenoApi): Spawner {
  const isUnrestricted = () => isGranted(deno, { name: "run" });
  // With `--allow-run` for named programs, Deno lets us signal only our own child.
  const killsGroup = (it: SpawnOptions) => !!it.detached && isUnrestricted();

  /** Asks before a detached run, because a worker cannot prompt. */
  function requestPermission({ file: command, detached }: SpawnOptions): void {
    if (!detached) return;
    const { state } = deno.permissions.requestSync({ name: "run", command });
    if (state !== "granted") throw deniedError(`Add --allow-run=${command}`);
  }

  return {
    spawn(options) {
      requestPermission(options);
      const native = commandOptions(options);
      const child = new deno.Command(options.file, native).spawn();
      const writer = native.stdin === "piped"
        ? child.stdin.getWriter()
        : undefined;
      const readers: { cancel(): Promise<void> }[] = [];
      return {
        pid: child.pid,
        exited: child.status.then(exitStatusOf),
        write(input) {
          const bytes = typeof input === "string" ? encodeUtf8(input) : input;
          writer?.write(bytes).catch(ignore);
        },
        endInput: () => void writer?.close().catch(ignore),
        async read(stream, onChunk) {
          const reader = child[stream].getReader();
          readers.push(reader);
          const next = async () => (await reader.read().catch(ignore))?.value;
          for (let chunk; (chunk = await next());) await onChunk(chunk);
        },
        kill: (signal) =>
          attemptSync(() => {
            if (killsGroup(options)) deno.kill(-child.pid, signal);
            else child.kill(signal);
          }, ignore),
        closePipes() {
          writer?.abort().catch(ignore);
          for (const reader of readers) reader.cancel().catch(ignore);
        },
      };
    },
    spawnSync(options) {
      requestPermission(options);
      const { file, detached, timeout = Infinity } = options;
      const native = commandOptions(options);
      if (detached) {
        const { pid, timedOut, ...status } = runInWorker(
          file,
          native,
          timeout,
          killsGroup(options),
        );
        return { ...exitStatusOf(status), pid, timedOut, stdout: "" };
      }
      const result = new deno.Command(file, native).outputSync();
      const stdout = native.stdout === "piped" ? decodeUtf8(result.stdout) : "";
      return { ...exitStatusOf(result), timedOut: false, stdout };
    },
    isUnrestricted,
  };
}
