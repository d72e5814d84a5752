import { attemptSync, type OsError } from "../../port/os_error.ts";
import { run, runSync } from "../../port/task.ts";
import type { AsyncHalf, SyncHalf } from "../system/halves.ts";
import { readAppPaths } from "../windows/registry.ts";
import { type DenoApi, isWindows } from "./api.ts";
import {
  careTest,
  follow,
  home,
  inspect,
  list,
  missInParent,
} from "./calls.ts";
import { denoVariable } from "./environment.ts";
import { denoFacts } from "./facts.ts";
import { denoHelper, denoHelperSync } from "./helper.ts";
import { missUnlessDenied } from "./permissions.ts";

/**
 * `existsSync` misses five times as fast as `Deno.statSync`, but loading
 * `node:fs` costs thousands of misses. Only a busy process loads it.
 */
const MISSES_BEFORE_LOADING = 1000;

export function denoSyncHalf(deno: DenoApi): SyncHalf {
  const needsCare = careTest(deno);
  let misses = 0;
  let existsSync: ((path: string) => boolean) | undefined;
  return {
    platform: isWindows(deno) ? "windows" : "posix",
    cwd: () =>
      attemptSync(
        deno.cwd,
        (error) => missUnlessDenied(deno, error, "read", "."),
      ),
    env: (name, optional) => denoVariable(deno, name, optional),
    inspectSync(path, unlikely) {
      if (needsCare(path)) return runSync(inspect(deno, path));
      try {
        if (existsSync?.(path) === false) return undefined;
        return denoFacts(deno, deno.statSync(path));
      } catch (error) {
        if (unlikely && ++misses === MISSES_BEFORE_LOADING) {
          existsSync = globalThis.process.getBuiltinModule?.("node:fs")
            .existsSync;
        }
        return missInParent(deno, error as OsError, path);
      }
    },
    readDirSync: (path, limit) => runSync(list(deno, path, limit)),
    readLinkSync: (path) => runSync(follow(deno, "readLink", path)),
    realPathSync: (path) => runSync(follow(deno, "realPath", path)),
    homeDirSync: (user) => runSync(home(deno, user)),
    appPathsSync: (hive) => runSync(readAppPaths(denoHelperSync(deno), hive)),
  };
}

export function denoAsyncHalf(deno: DenoApi): AsyncHalf {
  const needsCare = careTest(deno);
  return {
    inspect: (path) =>
      needsCare(path) ? run(inspect(deno, path)) : deno.stat(path).then(
        (info) => denoFacts(deno, info),
        (error) => missInParent(deno, error, path),
      ),
    readDir: (path, limit) => run(list(deno, path, limit)),
    readLink: (path) => run(follow(deno, "readLink", path)),
    realPath: (path) => run(follow(deno, "realPath", path)),
    homeDir: (user) => run(home(deno, user)),
    appPaths: (hive) => run(readAppPaths(denoHelper(deno), hive)),
  };
}
