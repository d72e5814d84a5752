/**
 * Every interpreter that a script may go on to run. Its other commands are left out, because
 * its text does not show which of them are builtins, or are in a branch that is not taken.
 */

import type { Task } from "../../core/port/task.ts";
import { findFirst } from "../../core/resolver/find.ts";
import type { Search } from "../../core/resolver/search.ts";
import { isInterpreter, isShell } from "./interpreters.ts";
import { isPackageLauncher } from "./package_launcher.ts";
import {
  CMD_SHIM,
  readScript,
  RESTORES_PATH,
  shebangCommand,
} from "./script_interpreter.ts";

/** The first word of a command. In a batch file it may also be a variable's whole value, as in `SET "NODE_EXE=node"`. */
const COMMAND_WORD = {
  posix: /(?<=^|[;&|]|\bexec )[ \t]*"?([\w.]+)"?(?!\S)/gm,
  windows: /(?<=^|[&|(]|\bcall |\bset "?\w+=)[ \t@]*"?([\w.]+)"?(?!\S)/gim,
};

const WINDOWS_INTERPRETER = /^(?:cmd|cscript|powershell|py)$/;

/** The `sh` launchers of npm and pnpm run these before their interpreter. */
const LAUNCHER_HELPER = /\b(?:dirname|readlink|sed|uname)\b/g;

/** A file in the script's own directory. */
const BESIDE = /(?:dp0%?\\?|\$basedir\/)([\w.]+)"/g;

function withoutExe(word: string): string {
  return word.toLowerCase().replace(/\.exe$/, "");
}

function isAnyInterpreter(word: string): boolean {
  const name = withoutExe(word);
  return isInterpreter(name) || isShell(name) || WINDOWS_INTERPRETER.test(name);
}

function capturedIn(text: string, pattern: RegExp): string[] {
  return Array.from(text.matchAll(pattern), (it) => it.at(-1)!);
}

/** The interpreters in the text of a batch file or a shell script. */
function* inScriptText(
  search: Search,
  script: string,
  text: string,
): Task<string[]> {
  const { syntax } = search;
  const names = capturedIn(text, COMMAND_WORD[syntax.platform])
    .filter(isAnyInterpreter);
  if (isPackageLauncher(text)) {
    names.push(...CMD_SHIM.exec(text)?.slice(1) ?? []);
    if (syntax.platform === "posix") {
      const withCallerPath = text.split(RESTORES_PATH).at(-1)!;
      names.push(...capturedIn(withCallerPath, LAUNCHER_HELPER));
    }
  }
  // A launcher prefers the interpreter that lies beside it, and then searches for none.
  const [folder] = syntax.split(script), beside = capturedIn(text, BESIDE);
  const interpreters: string[] = [];
  for (const name of new Set(names)) {
    const own = beside.filter((it) => withoutExe(it) === withoutExe(name));
    const found = yield* findFirst(search, own.map((it) => folder + it));
    interpreters.push(found ?? name);
  }
  return interpreters;
}

/** The interpreters that a file may run, each as a command's name or as a path. It is empty for a binary. */
export function* interpretersRunBy(
  search: Search,
  path: string,
): Task<string[]> {
  const text = yield* readScript(search, path);
  if (text === undefined) return [];
  if (search.syntax.platform === "windows") {
    return yield* inScriptText(search, path, text);
  }
  const command = shebangCommand(search, text);
  if (!command) return [];
  return isShell(command)
    ? [command, ...yield* inScriptText(search, path, text)]
    : [command];
}
