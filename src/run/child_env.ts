import { searchPath } from "../api/search_path.ts";
import { fullHost } from "../hosts/full_host.ts";
import { withinPermissions } from "../core/port/permissions.ts";
import {
  definedVariables,
  type Environment,
  readVariable,
  variablesOf,
} from "../core/rules/env_variables.ts";
import { joinEntries } from "../core/rules/path_list.ts";
import { posixSyntax } from "../core/rules/posix_syntax.ts";
import { windowsSyntax } from "../core/rules/windows_syntax.ts";
import { onWindows } from "../system/runtime/platform.ts";
import { process } from "../system/runtime/process.ts";
import type { CallOptions, RunOptions } from "./run_options.ts";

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

/** The option `extraEnv`, over `env` or the process's variables. */
export function wholeEnv(
  { env = process.env, extraEnv }: RunOptions,
): Environment {
  return mergeEnv(env, extraEnv);
}

function withBins(env: Environment, bins: readonly string[]): Environment {
  const { platform, delimiter } = onWindows() ? windowsSyntax : posixSyntax;
  const path = readVariable(env, "PATH", onWindows()) ??
    joinEntries(searchPath({ env }), platform);
  const front = joinEntries(bins, platform);
  return mergeEnv(env, { PATH: front ? front + delimiter + path : path });
}

/**
 * The `PWD` of a child in `cwd`. Programs such as make take that variable for their directory
 * without checking it. As in a shell, it keeps the symlinks by which the directory was named.
 */
function pwdFor(
  cwd: string | undefined,
  { PWD }: Environment,
): string | undefined {
  const host = withinPermissions(fullHost());
  const inherited = cwd ? undefined : PWD;
  const path = posixSyntax.resolve(cwd ?? "", host);
  if (path === undefined) return inherited;
  // Check the inherited one, which `process.chdir` does not update.
  const isCurrent = inherited?.startsWith("/") &&
    host.realPathSync(inherited) === host.realPathSync(path);
  if (isCurrent) return inherited;
  return path.split("/").includes("..")
    ? host.realPathSync(path) ?? path
    : path;
}

/** The child's whole environment. */
export function childEnv(options: CallOptions): Record<string, string> {
  const { extraEnv = {}, cwd, bins } = options;
  let whole = wholeEnv(options);
  if (!onWindows() && !("PWD" in extraEnv)) {
    whole = { ...whole, PWD: pwdFor(cwd, whole) };
  }
  return definedVariables(bins ? withBins(whole, bins) : whole);
}
