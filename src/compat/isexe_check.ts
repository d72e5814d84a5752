import { Buffer } from "node:buffer";
import { fileURLToPath } from "node:url";
import { fileHost } from "../hosts/file_host.ts";
import {
  FATAL_CHARACTER,
  withoutFatalCharacter,
} from "../hosts/windows/fatal_character.ts";
import { isOfType } from "../core/input/validate.ts";
import { inspect } from "../core/port/calls.ts";
import type { FileFacts } from "../core/port/fs_host.ts";
import { attempt } from "../core/port/os_error.ts";
import type { Task } from "../core/port/task.ts";
import { posixSyntax } from "../core/rules/posix_syntax.ts";
import { canBeFileName } from "../core/rules/syntax.ts";
import { windowsSyntax } from "../core/rules/windows_syntax.ts";
import { builtin } from "../system/runtime/builtin.ts";

/** The options of the npm package `isexe`. */
export interface IsexeOptions {
  /** Answer `false` instead of throwing, as for a missing file. Default: `false`. */
  ignoreErrors?: boolean | undefined;
  /** The user to ask for, on POSIX. Default: the process's. */
  uid?: number | undefined;
  /** That user's primary group. Default: the process's. */
  gid?: number | undefined;
  /** That user's supplementary groups. Default: the process's. */
  groups?: number[] | undefined;
  /** The runnable extensions on Windows, separated by `;`. Default: `PATHEXT`. */
  pathExt?: string | undefined;
}

/** Decides by one platform's rules whether a regular file is executable. */
export type Decide = (
  facts: FileFacts,
  path: string,
  options: IsexeOptions,
) => boolean;

/** The path as a string. `isexe` hands it to `fs.stat`, which also takes a URL or a Buffer. */
function asText(path: unknown): string | undefined {
  if (isOfType(path, "URL")) return fileURLToPath(String(path));
  if (isOfType(path, "Uint8Array")) {
    return Buffer.from(path as Uint8Array).toString();
  }
  return typeof path === "string" ? path : undefined;
}

export function* check(
  decide: Decide,
  given: string,
  options: IsexeOptions = {},
): Task<boolean> {
  const host = fileHost(), windows = host.platform === "windows";
  const syntax = windows ? windowsSyntax : posixSyntax;
  const path = asText(given) ?? "";
  // Check for a trailing separator first: it asks for a directory, and resolving would drop it.
  const namesFile = !path.includes("\0") &&
    canBeFileName(syntax.split(path)[1]);
  const absolute = namesFile ? syntax.resolve(path, host) : undefined;
  const facts = absolute === undefined
    ? undefined
    : yield* inspect(host, absolute);
  if (facts) return facts.kind === "file" && decide(facts, path, options);
  if (options.ignoreErrors) return false;
  // Call `stat` for its error: callers expect the system's own, and a host gives none.
  const fs = builtin("node:fs");
  const fatal = windows &&
    path.includes(FATAL_CHARACTER);
  const target = fatal ? withoutFatalCharacter(path) : given;
  const error = yield* attempt(
    () => void fs.statSync(target),
    () => fs.promises.stat(target).then(() => undefined),
    (error) => error,
  );
  if (error && error.code !== "EACCES") throw error;
  return false;
}
