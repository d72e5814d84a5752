/** A new terminal's environment on Windows. The rules are those of Windows Terminal's `til/env.h`, which follows the shell's. */

import type { RegistryValue } from "../../hosts/windows/reg_file.ts";
import { readSavedVariables } from "../../hosts/windows/registry.ts";
import type { Hive } from "../../port/calls.ts";
import { attempt, type OsError } from "../../port/os_error.ts";
import { run, runSync, type Task } from "../../port/task.ts";
import { systemProgram } from "../../process/system_program.ts";
import {
  type Environment,
  expandVariables,
  readVariable,
} from "../../rules/environment.ts";
import { TerminalError } from "./terminal_error.ts";

type Saved = Omit<RegistryValue, "key">;
/** Names and values, by the name in upper case. */
type Variables = Map<string, [name: string, value: string]>;

/** The user's value of these is added to the machine's, instead of replacing it. */
const LISTS = ["PATH", "LIBPATH", "OS2LIBPATH"];

/** Applies one hive's variables to those of the hive before it. `inherited` reads any other variable. */
function applyHive(
  earlier: Variables,
  saved: readonly Saved[],
  inherited: (key: string) => string | undefined,
): Variables {
  const variables = new Map(earlier);
  // Go through them twice, so that a value may use one that is saved after it.
  for (const { name, value, expands } of [...saved, ...saved]) {
    const key = name.toUpperCase();
    const read = (used: string) =>
      (used === key ? earlier : variables).get(used)?.[1] ?? inherited(used);
    const isList = LISTS.includes(key);
    const text = expands || isList
      ? expandVariables(value, (used) => read(used.toUpperCase()))
      : value;
    const before = isList && earlier.get(key)?.[1].replace(/;?$/, ";");
    variables.set(key, [name, (before || "") + text]);
  }
  return variables;
}

/** `env`, with the machine's and then the user's saved variables over it. `own` fills in what they use and `env` lacks. */
export function withSavedVariables(
  env: Readonly<Record<string, string>>,
  hives: Readonly<Record<Hive, readonly Saved[]>>,
  own: Environment,
): Record<string, string> {
  const isSet = ({ name, value }: Saved) => name !== "" && value !== "";
  // The machine's USERNAME is SYSTEM, which Windows replaces at each logon.
  const machine = hives.HKLM.filter((it) =>
    isSet(it) && !/^USERNAME$/i.test(it.name)
  );
  const user = hives.HKCU.filter(isSet);
  const savedKeys = new Set(
    [...machine, ...user].map((it) => it.name.toUpperCase()),
  );
  // Ignore the process's copy of a saved variable, which may be stale or already expanded.
  const inherited = (key: string) =>
    savedKeys.has(key)
      ? undefined
      : readVariable(env, key, true) ?? readVariable(own, key, true);
  const saved = applyHive(
    applyHive(new Map(), machine, inherited),
    user,
    inherited,
  );
  const kept = Object.entries(env).filter(([name]) =>
    !savedKeys.has(name.toUpperCase())
  );
  return Object.fromEntries([...kept, ...saved.values()]);
}

function throwTerminalError({ code, message }: OsError): never {
  const timedOut = code === "ETIMEDOUT";
  throw new TerminalError(
    systemProgram("reg.exe"),
    timedOut ? "timeout" : "cannot-start",
    `The environment that Windows has saved cannot be read: ${message}. ` +
      (timedOut
        ? "Allow it more time."
        : "Check that this program may run reg.exe."),
  );
}

export function* savedTerminalEnv(
  env: Readonly<Record<string, string>>,
  timeout: number,
): Task<Record<string, string>> {
  const deadline = Date.now() + timeout;
  function readHive(hive: Hive): Task<Saved[]> {
    const task = readSavedVariables(hive, Math.max(deadline - Date.now(), 1));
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
