/** Deno's file calls, as tasks that serve both the sync and the async methods of its host. */

import type { FileFacts } from "../../core/port/fs_host.ts";
import {
  attempt,
  listingForError,
  type OsError,
} from "../../core/port/os_error.ts";
import type { Task } from "../../core/port/task.ts";
import {
  type DenoApi,
  type DenoFileInfo,
  isWindows,
} from "../../system/runtime/deno.ts";
import { skippedListing } from "../shared/skipped_listing.ts";
import { denoFacts } from "./facts.ts";
import { shimAnswers } from "./node_shim.ts";
import { throwIfDenied, throwIfFileDenied } from "./denied.ts";

/** Windows' ERROR_CANT_ACCESS_FILE, which is what opening a Store alias gives. */
const IS_ALIAS = "(os error 1920)";

interface Results {
  lstat: DenoFileInfo;
  readLink: string;
  realPath: string;
  stat: DenoFileInfo;
}

function call<N extends keyof Results>(
  deno: DenoApi,
  name: N,
  path: string,
  recover?: (error: OsError) => Results[N] | undefined,
): Task<Results[N] | undefined> {
  return attempt(
    () => deno[`${name}Sync`](path) as Results[N],
    () => deno[name](path) as Promise<Results[N]>,
    (error) => recover?.(error) ?? throwIfFileDenied(deno, error, path),
  );
}

/** Resolves each `..` as the kernel would. Without `--allow-all`, Deno collapses it as text. */
function* resolveDotDot(deno: DenoApi, path: string): Task<string | undefined> {
  if (isWindows(deno)) return path;
  let [walked, ...rest] = path.split(/\/\.\.(?=\/|$)/);
  for (const tail of rest) {
    const parent = walked || "/";
    const info = yield* call(deno, "stat", parent);
    if (!info?.isDirectory || !denoFacts(deno, info).executable) return;
    const real = yield* call(deno, "realPath", parent);
    if (real === undefined) return;
    walked = real.slice(0, real.lastIndexOf("/")) + tail;
  }
  return walked || "/";
}

/** Calls `lstat` first, because `stat` fails on a Store alias. */
function* inspectOnWindows(
  deno: DenoApi,
  path: string,
): Task<FileFacts | undefined> {
  const own = yield* call(deno, "lstat", path);
  if (!own?.isSymlink) return own && denoFacts(deno, own);
  // Deno sets `isSymlink` for any reparse point. For one that is no link, such as an alias, it sets `isFile` too.
  const info = own.isFile ? own : yield* call(
    deno,
    "stat",
    path,
    ({ message }) =>
      message.includes(IS_ALIAS) ? { ...own, isFile: true } : undefined,
  );
  return info && { ...denoFacts(deno, info), link: true };
}

export function* inspectPath(
  deno: DenoApi,
  given: string,
): Task<FileFacts | undefined> {
  const shim = shimAnswers(deno, given);
  if (shim) return shim.inspect;
  if (isWindows(deno)) return yield* inspectOnWindows(deno, given);
  const path = yield* resolveDotDot(deno, given);
  const info = path ? yield* call(deno, "stat", path) : undefined;
  return info && denoFacts(deno, info);
}

export function* listNames(
  deno: DenoApi,
  given: string,
  limit: number | undefined,
): Task<string[] | undefined> {
  const shim = shimAnswers(deno, given);
  if (shim) return shim.readDir;
  if (limit) return skippedListing(yield* inspectPath(deno, given));
  const path = yield* resolveDotDot(deno, given);
  return !path ? [] : yield* attempt(
    () => Array.from(deno.readDirSync(path), ({ name }) => name),
    async () => {
      const names: string[] = [];
      for await (const { name } of deno.readDir(path)) names.push(name);
      return names;
    },
    (error) =>
      throwIfDenied(deno, error, "read", path) ?? listingForError(error),
  );
}

export function* resolveLink(
  deno: DenoApi,
  name: "readLink" | "realPath",
  given: string,
): Task<string | undefined> {
  const shim = shimAnswers(deno, given);
  if (shim) return shim[name];
  const path = yield* resolveDotDot(deno, given);
  return path && (yield* call(deno, name, path));
}
