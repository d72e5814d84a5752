import { attempt, ignore } from "../../port/os_error.ts";
import type { Task } from "../../port/task.ts";
import { APP_PATHS_KEY, type Hive } from "../../resolver/app_paths.ts";
import { builtin } from "../system/builtin.ts";
import { fsCall } from "../system/fs_call.ts";
import type { RunHelper } from "../system/helper.ts";
import { appPathsIn, parseRegFile, type RegistryValue } from "./reg_file.ts";
import { systemProgram } from "./system_program.ts";

function rethrow(error: Error): never {
  throw error;
}

/**
 * `reg query` prints localised text in the console's code page; `reg export`
 * writes UTF-16. The whole key is exported, so no name reaches a command line.
 */
export function* readKey(
  runHelper: RunHelper,
  hive: Hive,
  subkey: string,
): Task<RegistryValue[]> {
  function reg(...args: string[]): Task<unknown> {
    const start = () => runHelper(systemProgram("reg.exe"), args);
    return attempt(start, async () => await start(), ({ message }) => message);
  }
  const fs = builtin("node:fs");
  const key = `${hive}\\${subkey}`;
  const template = `${builtin("node:os").tmpdir()}\\which-ts-`;
  const folder = yield* fsCall(fs, "mkdtemp", rethrow, template);
  const file = `${folder}\\key.reg`;
  const status = yield* reg("export", key, file, "/y");
  const exported = yield* fsCall(fs, "readFile", ignore, file, "utf16le");
  yield* fsCall(fs, "rm", ignore, folder, { recursive: true });
  if (status === 0 && exported) return parseRegFile(exported);
  if (typeof status === "string") {
    throw new Error(`reg.exe did not run (${status})`);
  }
  // Status 1 stands for both a missing key and a refusal. Two queries tell them apart.
  const absent = (yield* reg("query", key)) === 1 &&
    (yield* reg("query", `${hive}\\Software\\Microsoft`)) === 0;
  if (absent) return [];
  throw new Error(`reg.exe could not export it (exit status ${status})`);
}

export function* readAppPaths(
  runHelper: RunHelper,
  hive: Hive,
): Task<Record<string, string>> {
  return appPathsIn(yield* readKey(runHelper, hive, APP_PATHS_KEY));
}
