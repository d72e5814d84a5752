import type { FsHost } from "../../port/fs_host.ts";
import { ask, run, runSync, type Task } from "../../port/task.ts";
import { APP_PATHS_KEY, type Hive } from "../../resolver/app_paths.ts";
import { builtin } from "../system/builtin.ts";
import { attemptSync } from "../system/os_error.ts";
import { parseAppPaths } from "./reg_file.ts";
import { systemProgram } from "./system_program.ts";

/** The exit status of `reg.exe`, or why it gave none. */
function reg(...args: string[]): Task<number | string> {
  const { spawn, spawnSync } = builtin("node:child_process");
  const program = systemProgram("reg.exe");
  const options = {
    stdio: "ignore",
    windowsHide: true,
    timeout: 10_000,
  } as const;
  return ask(() => {
    const { status, error, signal } = spawnSync(program, args, options);
    return status ?? error?.message ?? String(signal);
  }, () =>
    new Promise((resolve) =>
      spawn(program, args, options)
        .on("error", (error) => resolve(error.message))
        .on("exit", (status, signal) => resolve(status ?? String(signal)))
    ));
}

/**
 * `reg query` prints localised text in the console's code page; `reg export`
 * writes UTF-16. The whole key is exported, so no name reaches a command line.
 */
function* readAppPaths(hive: Hive): Task<Record<string, string>> {
  const fs = builtin("node:fs");
  const key = `${hive}\\${APP_PATHS_KEY}`;
  const template = `${builtin("node:os").tmpdir()}\\which-ts-`;
  const folder = yield* ask(
    () => fs.mkdtempSync(template),
    () => fs.promises.mkdtemp(template),
  );
  const file = `${folder}\\app-paths.reg`;
  const status = yield* reg("export", key, file, "/y");
  const exported = yield* ask<Uint8Array | undefined>(
    () => attemptSync(() => fs.readFileSync(file), () => undefined),
    () => fs.promises.readFile(file).catch(() => undefined),
  );
  yield* ask(
    () => attemptSync(() => fs.rmSync(folder, { recursive: true }), () => {}),
    () => fs.promises.rm(folder, { recursive: true }).catch(() => {}),
  );
  if (status === 0 && exported) return parseAppPaths(exported);
  if (typeof status === "string") {
    throw new Error(`reg.exe did not run (${status})`);
  }
  // Status 1 stands for both a missing key and a refusal. Two queries tell them apart.
  const absent = (yield* reg("query", key)) === 1 &&
    (yield* reg("query", `${hive}\\Software\\Microsoft`)) === 0;
  if (absent) return {};
  throw new Error(`reg.exe could not export it (exit status ${status})`);
}

export const registryCalls: Pick<FsHost, "appPaths" | "appPathsSync"> = {
  appPaths: (hive) => run(readAppPaths(hive)),
  appPathsSync: (hive) => runSync(readAppPaths(hive)),
};
