/** What a launcher or another script goes on to run. The kernel sees none of it. */

import type { Task } from "../../../core/port/task.ts";
import type { Search } from "../../../core/resolver/search.ts";
import { shebangCommand } from "../formats/env_arguments.ts";
import { asUtf8 } from "../formats/shebang.ts";
import { isInterpreter, isShell } from "../kernel/interpreters.ts";
import { type Reader, readScript } from "./readers.ts";
import { type LauncherForm, LAUNCHERS } from "./table.ts";

/** A program that a launcher may run. */
export interface Command {
  /** A name to look for on PATH, or a path. */
  readonly name: string;
  /** The paths and names that the launcher tries for it, in order. */
  readonly tries: readonly string[];
  /**
   * - `"required"`: the launcher fails without it.
   * - `"likely"`: the script hands over to it, but may have other ways.
   * - `"possible"`: the script may run it, or may look for it on a PATH of its own.
   */
  readonly need: "required" | "likely" | "possible";
}

export interface Launcher {
  readonly path: string;
  readonly text: string;
  /** Absent for a script that no package manager wrote. */
  readonly form?: LauncherForm;
  /**
   * The interpreters, and the helpers of a known form. Other commands are left out, because the
   * text does not show which of them are builtins, or are in a branch that is not taken.
   */
  readonly commands: readonly Command[];
}

/** The first word of a command. In a batch file it may also be a variable's whole value, as in `SET "NODE_EXE=node"`. */
const COMMAND_WORD = {
  posix: /(?<=^|[;&|]|\bexec )[ \t]*"?([\w.]+)"?(?!\S)/gm,
  windows: /(?<=^|[&|(]|\bcall |\bset "?\w+=)[ \t@]*"?([\w.]+)"?(?!\S)/gim,
};

/** Matches a line up to a command that the script hands over to, as Yarn 1's own launcher and those of `deno install` do. */
const HANDS_OVER = /^[ \t]*(?:exec +|@)"?[\w.]+"?$/;

const WINDOWS_INTERPRETER = /^(?:cmd|cscript|powershell|py)$/;

/** A file in the script's own directory. */
const BESIDE = /(?:dp0%?\\?|\$basedir\/)([\w.]+)(?:\$exe)?"/g;

/** pnpm 11 and later set PATH for the launcher's own first lines, and restore it here. */
const RESTORES_PATH = "PATH=$caller_path;";

/** What the first group of a pattern that matches has captured. */
export function captured(text: string, pattern?: RegExp): string | undefined {
  const bytes = pattern?.exec(text)?.slice(1).find(Boolean);
  return bytes && asUtf8(bytes);
}

function withoutExe(word: string): string {
  return word.toLowerCase().replace(/\.exe$/, "");
}

function isKnownInterpreter(word: string): boolean {
  const name = withoutExe(word);
  return isInterpreter(name) || isShell(name) || WINDOWS_INTERPRETER.test(name);
}

/** The commands of a batch file or a shell script. */
function commandsOfScript(
  { syntax }: Search,
  { path, text, form }: Omit<Launcher, "commands">,
): Command[] {
  const [folder] = syntax.split(path);
  const beside = Array.from(text.matchAll(BESIDE), (it) => it[1]);
  const withCallerPath = text.split(RESTORES_PATH).at(-1)!;
  const setsPath = /\bPATH=/.test(withCallerPath);
  const needs = new Map<string, Command["need"]>();
  const add = (name: string, need: Command["need"]) => {
    const isOpen = (needs.get(name) ?? "possible") === "possible";
    if (isOpen) needs.set(name, setsPath ? "possible" : need);
  };

  const interpreter = captured(text, form?.interpreter);
  if (interpreter) add(interpreter, "required");
  for (const line of text.split("\n")) {
    for (const match of line.matchAll(COMMAND_WORD[syntax.platform])) {
      const [word, name] = match;
      const isLast = HANDS_OVER.test(line.slice(0, match.index) + word);
      if (isLast && isInterpreter(name)) add(name, "likely");
      else if (isKnownInterpreter(name)) add(name, "possible");
    }
  }
  for (
    const [name] of form?.helpers ? withCallerPath.matchAll(form.helpers) : []
  ) {
    add(name, "possible");
  }
  return Array.from(needs, ([name, need]) => {
    const own = beside.filter((it) => withoutExe(it) === withoutExe(name));
    // In WSL, pnpm 11 and later also take the interpreter of Windows.
    const inWsl = text.includes(`exec ${name}.exe `) ? [`${name}.exe`] : [];
    const tries = [...new Set(own)].map((it) => folder + it);
    return { name, need, tries: [...tries, name, ...inWsl] };
  });
}

/** The interpreter of an `.exe`. It calls `CreateProcess`, which adds only `.exe` to a name, and looks beside the caller first. */
function commandsOfExe(
  { syntax }: Search,
  { path, text, form }: Omit<Launcher, "commands">,
): Command[] {
  const [folder] = syntax.split(path);
  const written = captured(text, form?.interpreter)
    ?.replace(/^<launcher_dir>\\/i, () => folder);
  if (!written) return [];
  const isPath = syntax.isPathLike(written);
  const name = isPath ? written : withoutExe(written);
  const fallback = form?.fallbacks?.get(name);
  const tries = [name, ...fallback ? [fallback] : []]
    .map((it) => /\.exe$/i.test(it) ? it : `${it}.exe`)
    .flatMap((it) => isPath ? [it] : [folder + it, it]);
  return [{ name, need: "required", tries }];
}

function commandsOf(
  search: Search,
  file: Omit<Launcher, "commands">,
): Command[] {
  if (file.form && file.form.read !== readScript) {
    return commandsOfExe(search, file);
  }
  if (search.syntax.platform === "windows") {
    return commandsOfScript(search, file);
  }
  const name = shebangCommand(file.text, (it) => search.env(it));
  if (!name) return [];
  return isShell(name)
    ? [
      { name, need: "possible", tries: [name] },
      ...commandsOfScript(search, file),
    ]
    : [{ name, need: "likely", tries: [name] }];
}

const READERS: ReadonlySet<Reader> = new Set(LAUNCHERS.map((it) => it.read));

/** Reads a launcher, or any other script. `undefined` for a program that runs nothing that we can see. */
export function* readLauncher(
  search: Search,
  path: string,
): Task<Launcher | undefined> {
  for (const read of READERS) {
    const text = yield* read(search, path);
    if (text === undefined) continue;
    const form = LAUNCHERS.find((it) => it.read === read && it.mark.test(text));
    if (!form && read !== readScript) continue;
    const file = { path, text, form };
    return { ...file, commands: commandsOf(search, file) };
  }
}
