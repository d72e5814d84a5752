/** The interpreter that a script which can start goes on to run. The kernel never sees the one in a launcher. */

import { readHead } from "../port/calls.ts";
import { canRead } from "../port/permissions.ts";
import type { Task } from "../port/task.ts";
import { findFirst } from "../resolver/find.ts";
import { placesFor } from "../resolver/path_cache.ts";
import type { Search } from "../resolver/search.ts";
import { latin1 } from "./formats/binary.ts";
import { envCommand } from "./formats/env_arguments.ts";
import { parseShebang } from "./formats/shebang.ts";
import { isInterpreter } from "./interpreters.ts";

/** Enough for a launcher of pnpm's, with its long NODE_PATH. */
const MAX_LAUNCHER = 16_384;
const SHELL = /(?:^|\/)(?:sh|bash|dash|zsh|ksh)$/;
const WINDOWS_SCRIPT = /\.(?:bat|cmd|ps1)$/i;

/** cmd-shim, which writes the launchers of npm, pnpm and Corepack, tests for an interpreter beside it, and otherwise needs one on PATH. */
const CMD_SHIM =
  /(?:-x "\$basedir\/|IF EXIST "%~?dp0%?\\|Test-Path "\$basedir\/)([\w.]+?)(?:\.exe|\$exe)?"/;
/** Other launchers, such as Yarn 1's and those of `deno install`, run one by its name. */
const RUNS_BY_NAME = /^[ \t]*(?:exec +|@)"?([\w.]+)"? /gm;
const SETS_PATH = /\bPATH=/;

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
  if (SETS_PATH.test(text)) return undefined;
  const [, shimmed = ""] = CMD_SHIM.exec(text) ?? [];
  if (isInterpreter(shimmed)) {
    const beside = yield* findFirst(search, [
      search.syntax.split(path)[0] + shimmed,
    ]);
    return beside ? undefined : { name: shimmed };
  }
  const name = Array.from(text.matchAll(RUNS_BY_NAME), (it) => it[1]).find(
    isInterpreter,
  );
  return name ? { name, optional: true } : undefined;
}

function* wantedBy(
  search: Search,
  path: string,
): Task<Wanted | undefined> {
  const windows = search.syntax.platform === "windows";
  if (windows && !WINDOWS_SCRIPT.test(path)) return undefined;
  const head = yield* readHead(search.host, path, MAX_LAUNCHER);
  if (!head || (!windows && latin1(head.subarray(0, 2)) !== "#!")) {
    return undefined;
  }
  const text = latin1(head);
  if (windows) return yield* inLauncher(search, path, text);
  const { interpreter, argument } = parseShebang(text);
  const wanted = interpreter.endsWith("/env")
    ? envCommand(argument, (name) => search.env(name))
    : { command: interpreter };
  // Give up if `env` is told to search another PATH.
  if (!wanted || wanted.path !== undefined) return undefined;
  return SHELL.test(wanted.command)
    ? yield* inLauncher(search, path, text)
    : { name: wanted.command, optional: true };
}

export interface Interpreter extends Wanted {
  /** Absent if it is not found. */
  readonly path?: string;
}

/** The interpreter of a script, found as the script would find it. `undefined` if we cannot tell. */
export function* interpreterOf(
  given: Search,
  script: string,
): Task<Interpreter | undefined> {
  const search = given.withoutPrompts().forChild();
  const wanted = yield* wantedBy(search, script);
  if (!wanted?.name) return undefined;
  const found = yield* findFirst(search, [wanted.name]);
  if (found) return { ...wanted, path: found };
  // Assume that it is in a directory that we may not read.
  const places = yield* placesFor(search, wanted.name);
  return places.every(({ directory }) => canRead(search.host, directory))
    ? wanted
    : undefined;
}
