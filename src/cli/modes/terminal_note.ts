import { runSearchBeyondPath } from "../../api/search_beyond_path.ts";
import { findAllPaths, findFirst } from "../../core/resolver/find.ts";
import { GUESSES } from "../../analysis/problems/codes.ts";
import type { Explanation, Problem } from "../../diagnose/mod.ts";
import { aliasPath } from "../../locate/alias_path.ts";
import type { Invocation } from "../invocation.ts";

type Compare = NonNullable<Invocation["compare"]>;

const which = (name: string, options: Invocation["options"]) =>
  runSearchBeyondPath(options, (search) => findFirst(search, [name]));
const whichAll = (name: string, options: Invocation["options"]) =>
  runSearchBeyondPath(options, (search) => findAllPaths(search, [name]));

function what(name: string, path: string | undefined): string {
  return path ? `runs ${path}` : `finds no ${name}`;
}

/** A note if the match is there only because the terminal's shell inherited our PATH, as with an active virtualenv. */
async function inheritedNote(
  { name, path }: Explanation,
  compare: Compare,
): Promise<Problem | undefined> {
  if (!path || !(await whichAll(name, compare.process)).includes(path)) return;
  const options = await compare.startUpFiles();
  const matches = options && await whichAll(name, options);
  if (!matches || matches.includes(path)) return;
  return {
    code: "differs-in-terminal",
    subject: name,
    message: `only this shell's PATH has ${path}, so a new terminal ${
      what(name, matches[0])
    }`,
    fix:
      "in a new terminal, repeat what put it on PATH, such as activating a virtualenv",
  };
}

/** A note if this process runs another file than the terminal. */
async function differenceNote(
  { name, path }: Explanation,
  { process: options }: Compare,
): Promise<Problem | undefined> {
  const real = (path: string | undefined) =>
    path && which(path, { ...options, realPath: true });
  const here = await which(name, options);
  if (here === path || await real(here) === await real(path)) return;
  return {
    code: "differs-in-terminal",
    subject: name,
    message: `a new terminal ${what(name, path)}, but this process ${
      what(name, here)
    }`,
    fix: "to get the terminal's answer, open a new one",
    hint: "an app or a service can pass terminalEnv() as env",
  };
}

/** The cause of a miss, if the terminal's shell has the name. It shows no definition, since one may hold a secret. */
function shellOnlyProblem(
  name: string,
  { aliases, functions, env = {} }: Compare["definitions"],
): Problem | undefined {
  const alias = aliases?.get(name);
  if (alias === undefined && !functions?.includes(name)) return undefined;
  const kind = alias === undefined ? "a function" : "an alias";
  const target = alias && aliasPath(alias, env);
  return {
    code: "shell-only",
    subject: name,
    message: `${name} is ${kind} of your shell, so only a shell can run it`,
    fix: target
      ? `in a program, start ${target}, which it stands for`
      : "run it in a terminal; in a program, start the file that it calls",
  };
}

/** Adapts an explanation for the terminal's environment. */
export async function comparedWithProcess(
  found: Explanation,
  compare: Compare,
): Promise<Explanation> {
  const note = await inheritedNote(found, compare) ??
    await differenceNote(found, compare);
  const inShell = found.path === undefined &&
    shellOnlyProblem(found.name, compare.definitions);
  const problems = inShell
    ? [inShell, ...found.problems.filter((it) => !GUESSES.includes(it.code))]
    : found.problems;
  return { ...found, problems: note ? [note, ...problems] : problems };
}
