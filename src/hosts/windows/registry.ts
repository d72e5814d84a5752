import type { Hive } from "../../core/port/calls.ts";
import { attempt, throwIfOutOfResources } from "../../core/port/os_error.ts";
import type { Task } from "../../core/port/task.ts";
import { runProcess, runToFile } from "../../system/process/run_process.ts";
import type { RunProcessOptions } from "../../system/process/spawner.ts";
import { systemProgram } from "../../system/process/system_program.ts";
import { createTempFile } from "../../system/process/temp_file.ts";
import { APP_PATHS_KEY } from "../../core/resolver/app_paths.ts";
import { appPathsIn, parseRegFile, type RegistryValue } from "./reg_file.ts";

const TIMEOUT_MS = 10_000;

const ENVIRONMENT_KEYS = {
  HKCU: "Environment",
  HKLM: "SYSTEM\\CurrentControlSet\\Control\\Session Manager\\Environment",
};

function reg(args: string[], timeout: number): RunProcessOptions {
  return { file: systemProgram("reg.exe"), args, timeout };
}

function didNotRun(why: string | null, code?: string): never {
  throw Object.assign(new Error(`reg.exe did not run (${why})`), { code });
}

function* queryExitCode(key: string, timeout: number): Task<number | null> {
  return (yield runProcess(reg(["query", key], timeout))).exitCode;
}

/**
 * The string values of a key and its subkeys. It uses `reg export`, which writes
 * UTF-16, because `reg query` prints localised text in the console's code page.
 * The whole key is exported, so that no name of the caller's reaches a command line.
 */
function* readKey(
  hive: Hive,
  subkey: string,
  timeout = TIMEOUT_MS,
): Task<RegistryValue[]> {
  const key = `${hive}\\${subkey}`;
  const { sync, async } = runToFile(
    () => createTempFile("key.reg", "utf16le"),
    (file) => reg(["export", key, file, "/y"], timeout),
  );
  const { exitCode, signal, timedOut, output } = yield* attempt(
    sync,
    async,
    (error) => throwIfOutOfResources(error) ?? didNotRun(error.message),
  );
  if (exitCode === 0 && output) return parseRegFile(output);
  if (timedOut) didNotRun("timed out", "ETIMEDOUT");
  if (exitCode === null) didNotRun(signal);
  // Exit code 1 stands for both a missing key and a refusal. Two queries tell them apart.
  const absent = (yield* queryExitCode(key, timeout)) === 1 &&
    (yield* queryExitCode(`${hive}\\Software\\Microsoft`, timeout)) === 0;
  if (absent) return [];
  throw new Error(`reg.exe could not export it (exit status ${exitCode})`);
}

export function* readAppPaths(hive: Hive): Task<Record<string, string>> {
  return appPathsIn(yield* readKey(hive, APP_PATHS_KEY));
}

/** The environment variables that are saved in a hive, with their types. */
export function* readSavedVariables(
  hive: Hive,
  timeout?: number,
): Task<RegistryValue[]> {
  const values = yield* readKey(hive, ENVIRONMENT_KEYS[hive], timeout);
  return values.filter(({ key }) => /\\Environment$/i.test(key));
}

export function* readSavedEnvironment(
  hive: Hive,
  timeout?: number,
): Task<Record<string, string>> {
  const values = yield* readSavedVariables(hive, timeout);
  return Object.fromEntries(values.map(({ name, value }) => [name, value]));
}
