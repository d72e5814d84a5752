import process from "node:process";
import { searchPath } from "../api/search_path.ts";
import {
  definedVariables,
  type Environment,
  readVariable,
  variablesOf,
} from "../rules/environment.ts";
import { joinEntries } from "../rules/path_list.ts";
import { posixSyntax } from "../rules/posix_syntax.ts";
import { windowsSyntax } from "../rules/windows_syntax.ts";
import { onWindows } from "../runtime/platform.ts";
import type { CallOptions } from "./options.ts";

/** Merges `changes` into `base`. On Windows a change replaces every spelling of its name. */
export function mergeEnv(
  base: Environment = {},
  changes: Environment = {},
): Environment {
  const windows = onWindows();
  const merged = new Map<string, [string, string | undefined]>();
  for (const entry of [...variablesOf(base), ...variablesOf(changes)]) {
    merged.set(windows ? entry[0].toUpperCase() : entry[0], entry);
  }
  return Object.fromEntries(merged.values());
}

function withBins(env: Environment, bins: readonly string[]): Environment {
  const { platform, delimiter } = onWindows() ? windowsSyntax : posixSyntax;
  const path = readVariable(env, "PATH", onWindows()) ??
    joinEntries(searchPath({ env, implicitCwd: false }), platform);
  const front = joinEntries(bins, platform);
  return mergeEnv(env, { PATH: front ? front + delimiter + path : path });
}

/** The child's whole environment. */
export function childEnv({ env, bins }: CallOptions): Record<string, string> {
  const merged = mergeEnv(process.env, env);
  return definedVariables(bins ? withBins(merged, bins) : merged);
}
