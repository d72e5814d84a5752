/** What a script which the system starts goes on to run. The kernel never sees the interpreter in a launcher. */

import { readPart } from "../../core/port/calls.ts";
import { canRead } from "../../core/port/permissions.ts";
import type { Task } from "../../core/port/task.ts";
import { findFirst } from "../../core/resolver/find.ts";
import { placesForName } from "../../core/resolver/path_cache.ts";
import type { Search } from "../../core/resolver/search.ts";
import { latin1 } from "./formats/binary.ts";
import { envCommand } from "./formats/env_arguments.ts";
import { parseShebang } from "./formats/shebang.ts";
import { isInterpreter, isShell } from "./interpreters.ts";
import { isPackageLauncher } from "./package_launcher.ts";

/** Enough for a launcher of pnpm's, with its long NODE_PATH. */
const MAX_LAUNCHER = 16_384;
const WINDOWS_SCRIPT = /\.(?:bat|cmd|ps1)$/i;

/**
 * cmd-shim, which writes the launchers of npm, pnpm and Corepack, tests for an interpreter beside it, and otherwise needs one on PATH.
 * From a `#!` line without `env` it copies the whole path, such as `/bin/sh`, even on Windows.
 */
export const CMD_SHIM =
  /(?:-x "\$basedir\/|IF EXIST "%~?dp0%?\\|Test-Path "\$basedir\/)((?:\/[\w./]*\/)?[\w.]+?)(?:\.exe|\$exe)?"/;
/** Other launchers, such as Yarn 1's and those of `deno install`, run one by its name. */
const RUNS_BY_NAME = /^[ \t]*(?:exec +|@)"?([\w.]+)"? /gm;
const SETS_PATH = /\bPATH=/;
/** pnpm 11 and later set PATH for the launcher's own first lines, and restore it here. */
export const RESTORES_PATH = "PATH=$caller_path;";

interface Wanted {
  /** A command to look for on PATH, or a path. */
  readonly name: string;
  /** Whether the script may have other ways, so that it need not fail without it. */
  readonly optional?: boolean;
}

function* inLauncher(
  search: Search,
  path: string,
  text: string,
): Task<Wanted | undefined> {
  // A launcher that sets PATH takes care of itself.
  if (SETS_PATH.test(text.split(RESTORES_PATH).at(-1)!)) return undefined;
  const [, shimmed = ""] = CMD_SHIM.exec(text) ?? [];
  // Another batch file that tests for a shell may go on to look for one elsewhere.
  const needsShell = isShell(shimmed) && isPackageLauncher(text);
  if (needsShell || isInterpreter(shimmed)) {
    const [folder] = search.syntax.split(path), exe = `${shimmed}.exe`;
    // In WSL, pnpm 11 and later also take the interpreter of Windows.
    const others = text.includes(`exec ${exe} `) ? [folder + exe, exe] : [];
    const found = yield* findFirst(search, [folder + shimmed, ...others]);
    return found ? undefined : { name: shimmed };
  }
  const name = Array.from(text.matchAll(RUNS_BY_NAME), (it) => it[1]).find(
    isInterpreter,
  );
  return name ? { name, optional: true } : undefined;
}

/** The start of a script, with a character for each byte. `undefined` for any other file. */
export function* readScript(
  { host, syntax }: Search,
  path: string,
): Task<string | undefined> {
  const windows = syntax.platform === "windows";
  if (windows && !WINDOWS_SCRIPT.test(path)) return undefined;
  const head = yield* readPart(host, path, 0, MAX_LAUNCHER);
  if (!head || (!windows && latin1(head.subarray(0, 2)) !== "#!")) return;
  return latin1(head);
}

/** The command that a `#!` line runs, itself or through `env`. `undefined` if `env` is told to search another PATH. */
export function shebangCommand(
  search: Search,
  text: string,
): string | undefined {
  const { interpreter, argument } = parseShebang(text);
  if (!interpreter.endsWith("/env")) return interpreter;
  const wanted = envCommand(argument, (name) => search.env(name));
  return wanted?.path === undefined ? wanted?.command : undefined;
}

function* wantedBy(
  search: Search,
  path: string,
  text: string,
): Task<Wanted | undefined> {
  if (search.syntax.platform === "windows") {
    return yield* inLauncher(search, path, text);
  }
  const command = shebangCommand(search, text);
  if (!command) return undefined;
  return isShell(command)
    ? yield* inLauncher(search, path, text)
    : { name: command, optional: true };
}

export interface Interpreter extends Wanted {
  /** Absent if it is not found. */
  readonly path?: string;
}

/** The interpreter of a script, found as the script would find it. `undefined` if we cannot tell. */
export function* interpreterOf(
  search: Search,
  script: string,
  text: string,
): Task<Interpreter | undefined> {
  const wanted = yield* wantedBy(search, script, text);
  if (!wanted?.name) return undefined;
  const found = yield* findFirst(search, [wanted.name]);
  if (found) return { ...wanted, path: found };
  // Assume that it is in a directory that we may not read.
  const places = yield* placesForName(search, wanted.name);
  return places.every(({ directory }) => canRead(search.host, directory))
    ? wanted
    : undefined;
}
