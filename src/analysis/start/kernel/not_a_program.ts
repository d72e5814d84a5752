/** The problems of a file that is in a program's place, but is no program. */

import { realPathOrGiven } from "../../../core/port/calls.ts";
import type { Task } from "../../../core/port/task.ts";
import type { Search } from "../../../core/resolver/search.ts";
import { dirname } from "../../../core/rules/syntax.ts";
import type { Signature } from "../formats/signatures.ts";
import type { Problem } from "../../problems/problem.ts";
import { canQuote, commandLine } from "../../shells/user_shell.ts";

const MISTAKES = {
  download: [
    "a download saved it in place of the program",
    "check the URL and download again; curl needs -fL",
  ],
  archive: [
    "it was saved under the program's name, and never unpacked",
    "unpack it, and install the program that is inside",
  ],
  package: [
    "it was saved under the program's name, and never installed",
    "install it with the package manager",
  ],
  runtime: [
    "the system does not run that by itself",
    "start it through its runtime",
  ],
};

export function* notAProgram(
  search: Search,
  path: string,
  { name, mistake }: Signature,
): Task<Problem> {
  const about = { code: "not-a-program", subject: path } as const;
  if (mistake !== "checkout") {
    const [how, fix] = MISTAKES[mistake];
    return { ...about, message: `${path} is ${name}: ${how}`, fix };
  }
  const directory = dirname(
    search.syntax,
    yield* realPathOrGiven(search.host, path),
  );
  const git = ["git", "-C", directory, "lfs"];
  return {
    ...about,
    message:
      `${path} is ${name}: the repository was checked out without Git LFS`,
    fix: canQuote(search, directory)
      ? commandLine(search, [...git, "install", "--local"], [...git, "pull"])
      : "set up Git LFS in that repository, and pull its files",
  };
}

export function emptyFile(path: string): Problem {
  return {
    code: "empty-file",
    subject: path,
    message:
      `${path} is empty, as after a failed download, a full disk or a stray ">"`,
    fix: "install the program again",
  };
}

export function unknownFormat(path: string): Problem {
  return {
    code: "not-a-program",
    subject: path,
    message: `${path} is in no format that the system runs; it may be damaged`,
    fix: "install the program again",
  };
}
