/** Misses whose cause is the name itself: a shell builtin, stray quotes, arguments, or an assignment. */

import { assignmentProblem } from "./assignment.ts";
import type { Task } from "../../core/port/task.ts";
import { findFirst } from "../../core/resolver/find.ts";
import { type Search, withoutPrompts } from "../../core/resolver/search.ts";
import type { Problem } from "../problems/problem.ts";
import { quoted } from "../../core/text/printable.ts";
import { expandAsShell } from "../path/entries.ts";

/** Shell builtins that seldom exist as files, from POSIX and the bash and cmd.exe manuals. */
const BUILTINS = {
  posix:
    `. : alias bg bind break builtin cd command compgen complete continue declare dirs disown eval exec
    exit export fc fg getopts hash history jobs let local logout popd pushd read readonly return set
    shift shopt source time times trap type typeset ulimit umask unalias unset wait`,
  windows:
    `assoc call cd chdir cls color copy date del dir echo endlocal erase exit ftype md mkdir mklink move
    path pause popd prompt pushd rd ren rename rmdir set setlocal start time title type ver vol`,
};

/** How many spaces to try as the end of the command, since its path may hold some too. */
const MAX_CUTS = 8;

export function builtinProblem(
  search: Search,
  name: string,
): Problem | undefined {
  const { platform, ignoresCase } = search.syntax;
  const builtins = BUILTINS[platform].split(/\s+/);
  if (!builtins.includes(ignoresCase ? name.toLowerCase() : name)) {
    return undefined;
  }
  const shell = platform === "windows" ? "cmd.exe" : "the shell";
  return {
    code: "shell-builtin",
    subject: name,
    message:
      `${name} is built into ${shell}, and is no file that a program can start`,
    fix: "run it in a shell",
  };
}

function unquoted(text: string): string {
  return text.replace(/^(["'])(.*)\1$/s, "$2");
}

export function argumentsProblem(name: string, command: string): Problem {
  const word = quoted(command);
  return {
    code: "name-has-arguments",
    subject: name,
    message: `${quoted(name)} was looked up as one name, spaces and all`,
    fix: `give ${word} as the command, and pass the arguments separately`,
  };
}

/** A problem if the name leads to a program once it is unquoted, expanded or split, as a shell would do, or if it starts with an assignment. */
export function* malformedName(
  given: Search,
  name: string,
): Task<Problem | undefined> {
  const search = withoutPrompts(given);
  const bare = unquoted(name.trim());
  const expanded = /^~|[$%]/.test(bare)
    ? yield* expandAsShell(search, bare)
    : bare;
  if (expanded !== name && (yield* findFirst(search, [expanded]))) {
    const fault = expanded === bare
      ? "has quotes or white space around it, which count as part of the name"
      : "holds a ~ or a variable, which only a shell expands";
    return {
      code: "malformed-name",
      subject: name,
      message: `${quoted(name)} ${fault}`,
      fix: `give the name as ${expanded}`,
    };
  }
  const line = name.trim().slice(0, 4096);
  for (const { index } of [...line.matchAll(/\s+/g)].slice(0, MAX_CUTS)) {
    const command = unquoted(line.slice(0, index));
    const known = builtinProblem(search, command) ??
      (yield* findFirst(search, [command]));
    if (known) return argumentsProblem(name, command);
  }
  return assignmentProblem(name);
}
