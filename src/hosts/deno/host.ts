import type { FileFacts, FsHost } from "../../port/fs_host.ts";
import { ask, run, runSync, type Task } from "../../port/task.ts";
import { printable } from "../../text/printable.ts";
import { attemptSync, listingAfter, type OsError } from "../system/os_error.ts";
import { rareCalls } from "../system/rare_calls.ts";
import { withoutLimitedListing } from "../system/whole_listing.ts";
import { registryCalls } from "../windows/registry.ts";
import type { DenoApi } from "./api.ts";
import { denoFacts } from "./facts.ts";

/**
 * `existsSync` misses five times as fast as `Deno.statSync`, but loading
 * `node:fs` costs thousands of misses. Only a busy process loads it.
 */
const MISSES_BEFORE_LOADING = 1000;

/** A denied permission is never a miss: that would be a wrong answer. */
function missUnlessDenied(error: OsError, flag: string): undefined {
  if (error.name !== "NotCapable") return undefined;
  const needed = error.message.includes("--allow-all") ? "--allow-all" : flag;
  const denied = new Error(
    printable(`Deno denied what this lookup needs. Add ${needed}`),
    { cause: error },
  );
  throw Object.assign(denied, { name: error.name });
}

/** A denied read of a file is cured by allowing its directory. */
function missInParent(error: OsError, path: string): undefined {
  const cut = Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\"), 1);
  return missUnlessDenied(error, `--allow-read=${path.slice(0, cut)}`);
}

function call<T>(
  path: string,
  sync: (path: string) => T,
  async: (path: string) => Promise<T>,
  recover: (error: OsError, path: string) => T | undefined = missInParent,
): Task<T | undefined> {
  const failed = (error: OsError) => recover(error, path);
  return ask(
    () => attemptSync(() => sync(path), failed),
    () => async(path).catch(failed),
  );
}

export function createDenoHost(deno: DenoApi): FsHost {
  const windows = deno.build.os === "windows";
  let misses = 0;
  let existsSync: ((path: string) => boolean) | undefined;

  /** Without `--allow-all` Deno collapses `..` as text, so each is walked here as the kernel would. */
  function* physical(path: string): Task<string | undefined> {
    if (windows) return path;
    let [walked, ...rest] = path.split(/\/\.\.(?=\/|$)/);
    for (const tail of rest) {
      const parent = walked || "/";
      const info = yield* call(parent, deno.statSync, deno.stat);
      if (!info?.isDirectory || !denoFacts(deno, info).executable) return;
      const real = yield* call(parent, deno.realPathSync, deno.realPath);
      if (real === undefined) return;
      walked = real.slice(0, real.lastIndexOf("/")) + tail;
    }
    return walked || "/";
  }

  function* at<T>(
    given: string,
    sync: (path: string) => T,
    async: (path: string) => Promise<T>,
  ): Task<T | undefined> {
    const path = yield* physical(given);
    return path === undefined ? undefined : yield* call(path, sync, async);
  }

  function* inspectWithCare(path: string): Task<FileFacts | undefined> {
    // `stat` fails on a Store alias, which `lstat` sees as an empty file.
    const own = windows ? yield* at(path, deno.lstatSync, deno.lstat) : null;
    if (own === undefined) return undefined;
    if (own && !own.isSymlink) return denoFacts(deno, own);
    const info = yield* at(path, deno.statSync, deno.stat);
    return info && { ...denoFacts(deno, info), ...own && { link: true } };
  }

  async function namesIn(path: string): Promise<string[]> {
    const names: string[] = [];
    for await (const { name } of deno.readDir(path)) names.push(name);
    return names;
  }

  function* list(given: string): Task<string[] | undefined> {
    const path = yield* physical(given);
    return path === undefined ? [] : yield* call(
      path,
      () => Array.from(deno.readDirSync(path), ({ name }) => name),
      namesIn,
      (error) =>
        missUnlessDenied(error, `--allow-read=${path}`) ?? listingAfter(error),
    );
  }

  const needsCare = (path: string) => windows || path.includes("/..");

  return withoutLimitedListing({
    platform: windows ? "windows" : "posix",
    cwd: () =>
      attemptSync(
        deno.cwd,
        (error) => missUnlessDenied(error, "--allow-read=."),
      ),
    env(name) {
      // Deno refuses the names of cmd.exe's hidden variables, such as `=C:`.
      if (name.startsWith("=")) return undefined;
      try {
        return deno.env.get(name);
      } catch (error) {
        return missUnlessDenied(error as OsError, `--allow-env=${name}`);
      }
    },
    inspect: (path) =>
      needsCare(path) ? run(inspectWithCare(path)) : deno.stat(path).then(
        (info) => denoFacts(deno, info),
        (error) => missInParent(error, path),
      ),
    inspectSync(path, unlikely) {
      if (needsCare(path)) return runSync(inspectWithCare(path));
      try {
        if (existsSync?.(path) === false) return undefined;
        return denoFacts(deno, deno.statSync(path));
      } catch (error) {
        if (unlikely && ++misses === MISSES_BEFORE_LOADING) {
          existsSync = globalThis.process.getBuiltinModule?.("node:fs")
            .existsSync;
        }
        return missInParent(error as OsError, path);
      }
    },
    readDir: (path) => run(list(path)),
    readDirSync: (path) => runSync(list(path)),
    readLink: (path) => run(at(path, deno.readLinkSync, deno.readLink)),
    readLinkSync: (path) => runSync(at(path, deno.readLinkSync, deno.readLink)),
    realPath: (path) => run(at(path, deno.realPathSync, deno.realPath)),
    realPathSync: (path) => runSync(at(path, deno.realPathSync, deno.realPath)),
    ...rareCalls,
    ...registryCalls,
  });
}
