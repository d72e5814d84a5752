/** What can be wrong with a script's first line, or its interpreter. */

import { realPathOrGiven } from "../../../core/port/calls.ts";
import type { Task } from "../../../core/port/task.ts";
import type { Search } from "../../../core/resolver/search.ts";
import type { Script } from "../formats/identify.ts";
import { isInterpreter } from "./interpreters.ts";
import type { Problem } from "../../problems/problem.ts";
import { commandLine } from "../../shells/user_shell.ts";

/** A `perl -i` command that edits the file. It gets the real path, since it would replace a link by a copy. */
function* editInPlace(
  search: Search,
  path: string,
  edit: string,
): Task<string> {
  const file = yield* realPathOrGiven(search.host, path);
  return commandLine(search, ["perl", "-pi", "-e", edit, file]);
}

export function* byteOrderMark(
  search: Search,
  path: string,
  { bom }: Script,
): Task<Problem> {
  const about = { code: "shebang-bom", subject: path } as const;
  if (bom === "UTF-16") {
    return {
      ...about,
      message: `${path} is in UTF-16, with a byte-order mark before its #!`,
      fix: "save it as UTF-8 without a byte-order mark",
    };
  }
  return {
    ...about,
    message:
      `${path} has a byte-order mark before its #!, which hides the shebang`,
    fix: yield* editInPlace(search, path, "s/^\\xEF\\xBB\\xBF// if $. == 1"),
  };
}

export function* carriageReturn(search: Search, path: string): Task<Problem> {
  return {
    code: "shebang-crlf",
    subject: path,
    message:
      `${path} has CRLF line endings, so its shebang ends in a carriage return`,
    // Without the brackets, a shell that unescapes this would give perl a CRLF, which perl reads as a bare \n.
    fix: yield* editInPlace(search, path, "s/\\r(\\n)?/\\n/g"),
  };
}

export function noShebang(path: string): Problem {
  return {
    code: "no-shebang",
    subject: path,
    message:
      `${path} has no #! line that names an interpreter: only a shell's fallback runs it`,
    fix: "make its first line name the interpreter, as in #!/bin/sh",
  };
}

export function tooLong(path: string, limit: number): Problem {
  return {
    code: "shebang-too-long",
    subject: path,
    message:
      `${path} has a #! line that does not end within the ${limit} bytes that the system reads`,
    fix: "give the interpreter a shorter path, or name it through env",
  };
}

/** The fix for a program that we have not found, which may still be somewhere that we do not look. */
export function installOrReach(name: string): string {
  return `install ${name}, or add its directory to PATH`;
}

export function missingInterpreter(
  path: string,
  name: string,
  why?: string,
): Problem {
  // Repeat only a name that we know: the script's own text could pass for our advice.
  const known = isInterpreter(name) && !/\s/.test(name);
  return {
    code: "missing-interpreter",
    subject: path,
    message: `${path} needs the interpreter ${name}, which ${why}`,
    fix: name.includes("/")
      ? "restore the interpreter, install the script again, or correct its #!"
      : known
      ? installOrReach(name)
      : `${installOrReach("that interpreter")}, or correct the script's #!`,
  };
}

export function severalWords(path: string): Problem {
  return {
    code: "shebang-arguments",
    subject: path,
    message: `${path} gives env several words, which Linux passes as one`,
    fix: "in its first line, add -S after env",
  };
}

const LOOPS = {
  self: "leads back to itself",
  env: "gives env no command, so env starts it again and again",
  linux: "is one script too many: Linux follows a chain of five",
  macOS: "is a script, and macOS takes none as an interpreter",
};

export function interpreterLoop(
  path: string,
  kind: keyof typeof LOOPS,
): Problem {
  return {
    code: "interpreter-loop",
    subject: path,
    message: `${path} ${LOOPS[kind]}`,
    fix: "make its first line name the real interpreter by its path",
  };
}
