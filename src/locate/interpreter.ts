/** The interpreter that a script which can start goes on to run. The kernel never sees the one in a launcher. */

import { findIn } from "../installs/in_directory.ts";
import { readHead } from "../port/calls.ts";
import type { Task } from "../port/task.ts";
import type { Search } from "../resolver/search.ts";
import { dirname } from "../rules/syntax.ts";
import { latin1 } from "../start/formats/binary.ts";
import { envCommand } from "../start/formats/env_arguments.ts";
import { parseShebang } from "../start/formats/shebang.ts";
import { isInterpreter } from "../start/interpreters.ts";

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

export interface Interpreter {
  /** A command to look for on PATH, or a path. */
  readonly name: string;
  /** Whether the script may have other ways, so that it need not fail without it. */
  readonly optional?: boolean;
}

function* inLauncher(
  search: Search,
  path: string,
  text: string,
): Task<Interpreter | undefined> {
  // A launcher that sets PATH takes care of itself.
  if (SETS_PATH.test(text)) return undefined;
  const [, shimmed = ""] = CMD_SHIM.exec(text) ?? [];
  if (isInterpreter(shimmed)) {
    const beside = yield* findIn(search, dirname(search.syntax, path), shimmed);
    return beside ? undefined : { name: shimmed };
  }
  const name = Array.from(text.matchAll(RUNS_BY_NAME), (it) => it[1]).find(
    isInterpreter,
  );
  return name ? { name, optional: true } : undefined;
}

export function* interpreterOf(
  search: Search,
  path: string,
): Task<Interpreter | undefined> {
  const windows = search.syntax.platform === "windows";
  if (windows && !WINDOWS_SCRIPT.test(path)) return undefined;
  const head = yield* readHead(search.host, path, MAX_LAUNCHER);
  if (!head || (!windows && latin1(head.subarray(0, 2)) !== "#!")) {
    return undefined;
  }
  const text = latin1(head);
  if (windows) return yield* inLauncher(search, path, text);
  const { interpreter, argument } = parseShebang(text, Infinity);
  const wanted = interpreter.endsWith("/env")
    ? envCommand(argument, (name) => search.env(name))
    : { command: interpreter };
  // Give up if `env` is told to search another PATH.
  if (!wanted || wanted.path !== undefined) return undefined;
  return SHELL.test(wanted.command)
    ? yield* inLauncher(search, path, text)
    : { name: wanted.command, optional: true };
}
