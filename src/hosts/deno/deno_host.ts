import { builtin } from "../../system/runtime/builtin.ts";
import { attemptSync, type OsError } from "../../core/port/os_error.ts";
import { RUNTIME, type RuntimeHost } from "../../core/port/runtime.ts";
import { run, runSync } from "../../core/port/task.ts";
import {
  type DenoApi,
  type DenoFileInfo,
  isWindows,
} from "../../system/runtime/deno.ts";
import { inspectPath, listNames, resolveLink } from "./file_calls.ts";
import { denoVariable } from "./read_env.ts";
import { denoFacts } from "./facts.ts";
import { throwIfDenied, throwIfFileDenied } from "./denied.ts";

/**
 * After this many misses the host switches to `existsSync`, which misses five times as fast as
 * `Deno.statSync`. Not sooner, because loading `node:fs` takes as long as thousands of misses.
 */
const MISSES_BEFORE_LOADING = 1000;

export function createDenoHost(deno: DenoApi): RuntimeHost {
  const windows = isWindows(deno);
  const needsMoreThanStat = (path: string) =>
    windows || path.includes("/..") || path.includes("node_compat_bin");
  let misses = 0;
  let existsSync: ((path: string) => boolean) | undefined;
  return {
    platform: windows ? "windows" : "posix",
    cwd: () =>
      attemptSync(deno.cwd, (error) => throwIfDenied(deno, error, "read", ".")),
    env: (name, optional) => denoVariable(deno, name, optional),
    inspect: (path) =>
      needsMoreThanStat(path)
        ? run(inspectPath(deno, path))
        : deno.stat(path).then(
          (info) => denoFacts(deno, info),
          (error) => throwIfFileDenied(deno, error, path),
        ),
    inspectSync(path, unlikely) {
      if (needsMoreThanStat(path)) return runSync(inspectPath(deno, path));
      let info: DenoFileInfo;
      try {
        if (existsSync?.(path) === false) return undefined;
        info = deno.statSync(path);
      } catch (error) {
        if (unlikely && ++misses === MISSES_BEFORE_LOADING) {
          existsSync = builtin("node:fs").existsSync;
        }
        return throwIfFileDenied(deno, error as OsError, path);
      }
      return denoFacts(deno, info);
    },
    readDir: (path, limit) => run(listNames(deno, path, limit)),
    readDirSync: (path, limit) => runSync(listNames(deno, path, limit)),
    readLink: (path) => run(resolveLink(deno, "readLink", path)),
    readLinkSync: (path) => runSync(resolveLink(deno, "readLink", path)),
    realPath: (path) => run(resolveLink(deno, "realPath", path)),
    realPathSync: (path) => runSync(resolveLink(deno, "realPath", path)),
    [RUNTIME]: "deno",
  };
}
