import process from "node:process";
import { searchPath } from "../api/search_path.ts";
import { onWindows } from "../hosts/runtime_host.ts";
import { type Environment, readVariable } from "../rules/environment.ts";
import type { Settings } from "./options.ts";

/** `changes` over `base`. On Windows a change replaces every spelling of its key. */
export function mergeEnv(
  base: Environment = {},
  changes: Environment = {},
): Environment {
  const windows = onWindows();
  const merged = new Map<string, [string, string | undefined]>();
  for (const entry of [...Object.entries(base), ...Object.entries(changes)]) {
    merged.set(windows ? entry[0].toUpperCase() : entry[0], entry);
  }
  return Object.fromEntries(merged.values());
}

/** A directory as an entry of PATH. On POSIX one with a colon cannot be written, and is left out. */
function asEntry(directory: string): string | [] {
  if (onWindows()) {
    return directory.includes(";") ? `"${directory}"` : directory;
  }
  return directory.includes(":") ? [] : directory;
}

function withBins(env: Environment, bins: readonly string[]): Environment {
  const path = readVariable(env, "PATH", onWindows()) ??
    searchPath({ env, implicitCwd: false });
  const entries = [bins.flatMap(asEntry), path].flat();
  return mergeEnv(env, { PATH: entries.join(onWindows() ? ";" : ":") });
}

/** The child's whole environment. */
export function childEnv({ env, bins }: Settings): Record<string, string> {
  const merged = mergeEnv(process.env, env);
  return Object.fromEntries(
    Object.entries(bins ? withBins(merged, bins) : merged)
      .filter((entry): entry is [string, string] => entry[1] !== undefined),
  );
}
