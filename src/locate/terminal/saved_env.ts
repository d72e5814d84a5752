/** A new terminal's environment on Windows. */

import { readSavedEnvironment } from "../../hosts/windows/registry.ts";
import { expandSavedVariables } from "../../analysis/installs/saved_variables.ts";
import type { Hive } from "../../core/port/calls.ts";
import { attempt, type OsError } from "../../core/port/os_error.ts";
import { run, runSync, type Task } from "../../core/port/task.ts";
import { systemProgram } from "../../system/process/system_program.ts";
import {
  type Environment,
  readVariable,
} from "../../core/rules/env_variables.ts";
import type { Variables } from "./caller_env.ts";
import { TerminalError } from "./terminal_error.ts";

/** `env`, with the saved variables over it. `own` fills in what they use and `env` lacks. */
export function withSavedVariables(
  env: Variables,
  hives: Record<Hive, Variables>,
  own: Environment,
): Variables {
  const saved = expandSavedVariables(
    hives,
    (name) => readVariable(env, name, true) ?? readVariable(own, name, true),
  );
  const kept = Object.entries(env).filter(([name]) =>
    !saved.has(name.toUpperCase())
  );
  return Object.fromEntries([...kept, ...saved.values()]);
}

function throwTerminalError(cause: OsError): never {
  const { code, message } = cause;
  const timedOut = code === "ETIMEDOUT";
  throw new TerminalError(
    systemProgram("reg.exe"),
    timedOut ? "timeout" : "cannot-start",
    `The environment that Windows has saved cannot be read: ${message}. ` +
      (timedOut
        ? "Allow it more time."
        : "Check that this program may run reg.exe."),
    { cause },
  );
}

export function* savedTerminalEnv(
  env: Readonly<Record<string, string>>,
  timeout: number,
): Task<Record<string, string>> {
  const deadline = Date.now() + timeout;
  function readHive(hive: Hive): Task<Variables> {
    const task = readSavedEnvironment(hive, Math.max(deadline - Date.now(), 1));
    return attempt(
      () => runSync(task),
      (signal) => run(task, signal),
      throwTerminalError,
    );
  }
  const hives = {
    HKLM: yield* readHive("HKLM"),
    HKCU: yield* readHive("HKCU"),
  };
  return withSavedVariables(env, hives, globalThis.process.env);
}
