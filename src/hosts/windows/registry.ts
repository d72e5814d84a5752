import type { Hive } from "../../port/calls.ts";
import { attempt } from "../../port/os_error.ts";
import type { Task } from "../../port/task.ts";
import { runProcess, runToFile } from "../../process/run_process.ts";
import type { TimedOptions } from "../../process/spawner.ts";
import { systemProgram } from "../../process/system_program.ts";
import { APP_PATHS_KEY } from "../../resolver/app_paths.ts";
import { appPathsIn, parseRegFile, type RegistryValue } from "./reg_file.ts";

const TIMEOUT_MS = 10_000;

const ENVIRONMENT_KEYS = {
  HKCU: "Environment",
  HKLM: "SYSTEM\\CurrentControlSet\\Control\\Session Manager\\Environment",
};

function reg(...args: string[]): TimedOptions {
  return { file: systemProgram("reg.exe"), args, timeout: TIMEOUT_MS };
}

function didNotRun(why: string | null): never {
  throw new Error(`reg.exe did not run (${why})`);
}

function* queryExitCode(key: string): Task<number | null> {
  return (yield runProcess(reg("query", key))).exitCode;
}

/**
 * The string values of a key and its subkeys. It uses `reg export`, which writes
 * UTF-16, because `reg query` prints localised text in the console's code page.
 * The whole key is exported, so that no name of the caller's reaches a command line.
 */
function* readKey(hive: Hive, subkey: string): Task<RegistryValue[]> {
  const key = `${hive}\\${subkey}`;
  const { sync, async } = runToFile(
    "key.reg",
    "utf16le",
    (file) => reg("export", key, file, "/y"),
  );
  const { exitCode, signal, output } = yield* attempt(
    sync,
    async,
    (error) => didNotRun(error.message),
  );
  if (exitCode === 0 && output) return parseRegFile(output);
  if (exitCode === null) didNotRun(signal);
  // Exit code 1 stands for both a missing key and a refusal. Two queries tell them apart.
  const absent = (yield* queryExitCode(key)) === 1 &&
    (yield* queryExitCode(`${hive}\\Software\\Microsoft`)) === 0;
  if (absent) return [];
  throw new Error(`reg.exe could not export it (exit status ${exitCode})`);
}

export function* readAppPaths(hive: Hive): Task<Record<string, string>> {
  return appPathsIn(yield* readKey(hive, APP_PATHS_KEY));
}

export function* readSavedEnvironment(
  hive: Hive,
): Task<Record<string, string>> {
  const values = yield* readKey(hive, ENVIRONMENT_KEYS[hive]);
  return Object.fromEntries(
    values.filter(({ key }) => /\\Environment$/i.test(key))
      .map(({ name, value }) => [name, value]),
  );
}
