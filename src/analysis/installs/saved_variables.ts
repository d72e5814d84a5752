/** How Windows builds a new terminal's variables from the registry. The rules are those of https://github.com/microsoft/terminal/blob/24fd97176c40/src/inc/til/env.h */

import type { Hive } from "../../core/port/calls.ts";
import { expandVariables } from "../../core/rules/env_variables.ts";

/** Names and values, by the name in upper case. */
export type SavedVariables = Map<string, [name: string, value: string]>;

/** The user's value of these is added to the machine's, instead of replacing it. */
const LISTS = ["PATH", "LIBPATH", "OS2LIBPATH"];
/** The longest value that Windows allows. It also bounds values that repeat each other. */
const MAX_LENGTH = 32_767;

/** Applies one hive's variables to those of the hive before it. `inherited` reads any other variable. */
function applyHive(
  earlier: SavedVariables,
  saved: readonly [name: string, value: string][],
  inherited: (key: string) => string | undefined,
): SavedVariables {
  const variables = new Map(earlier);
  // Go through them twice, so that a value may use one that is saved after it.
  for (const [name, value] of [...saved, ...saved]) {
    const key = name.toUpperCase();
    const read = (used: string) =>
      (used === key ? earlier : variables).get(used)?.[1] ?? inherited(used);
    const text = expandVariables(value, (used) => read(used.toUpperCase()));
    const before = LISTS.includes(key) &&
      earlier.get(key)?.[1].replace(/;?$/, ";");
    variables.set(key, [name, (before || "") + text.slice(0, MAX_LENGTH)]);
  }
  return variables;
}

/**
 * The machine's variables, and the user's over them, with `%NAME%` expanded in a `REG_SZ` too.
 * `readOther` gives those that they use and that are not saved, such as `USERPROFILE`.
 */
export function expandSavedVariables(
  hives: Readonly<Record<Hive, Readonly<Record<string, string>>>>,
  readOther: (name: string) => string | undefined,
): SavedVariables {
  const setIn = (hive: Hive) =>
    Object.entries(hives[hive]).filter(([name, value]) => name && value);
  // The machine's USERNAME is SYSTEM, which Windows replaces at each logon.
  const machine = setIn("HKLM").filter(([name]) => !/^USERNAME$/i.test(name));
  const user = setIn("HKCU");
  const keys = new Set([...machine, ...user].map(([it]) => it.toUpperCase()));
  // Ignore the process's copy of a saved variable, which may be stale or already expanded.
  const inherited = (key: string) => keys.has(key) ? undefined : readOther(key);
  return applyHive(applyHive(new Map(), machine, inherited), user, inherited);
}
