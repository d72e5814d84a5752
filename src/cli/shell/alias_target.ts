/** The program that an alias of the calling shell starts with. */

import type { Explanation, Problem } from "../../diagnose/mod.ts";
import type { Definitions } from "./definitions.ts";

/** A name or a path that the shell takes as it is, but for a `~`. A backslash before it only turns aliases off. */
const PLAIN_WORD = /^(\\?)([\w~./][\w./+@-]*)$/;

/** The function that fish's `alias` writes. It puts `command` before the alias's own name. */
const FISH_ALIAS =
  /^function .* --description 'alias .*\n\s*(?:command (?=\w))?(\S+)/m;

/** The first word of an alias's value. `undefined` if the name is no alias, or the alias defines a function. */
function firstWord(name: string, shell: Definitions): string | undefined {
  if (shell.shell === "fish") {
    return FISH_ALIAS.exec(shell.functions.get(name) ?? "")?.[1];
  }
  const alias = shell.aliases.find((it) => it.name === name);
  const [word] = alias && !alias.text.includes("()") ? alias.commands() : [];
  return word;
}

/** Whether the first word of an alias is a function, a builtin or a keyword. */
function runsInShell(word: string, alias: string, shell: Definitions): boolean {
  // In fish the alias is itself the function of that name.
  if (shell.shell === "fish" && word === alias) return shell.builtins.has(word);
  return [shell.functions, shell.builtins, shell.keywords].some((it) =>
    it.has(word)
  );
}

/**
 * Follows an alias, through other aliases, to the name that the shell looks for as a file.
 * `undefined` if the name is no alias, if the shell has that command itself, or if we cannot tell.
 */
export function aliasTarget(
  alias: string,
  shell: Definitions,
): string | undefined {
  if (shell.isPartial) return undefined;
  const expanded = new Set([alias]);
  for (const name of expanded) {
    const word = firstWord(name, shell) ?? "";
    const [, escaped, next] = PLAIN_WORD.exec(word) ?? [];
    if (!next) return undefined;
    const isAlias = shell.aliases.some((it) => it.name === next);
    if (isAlias && !escaped && !expanded.has(next)) expanded.add(next);
    else return runsInShell(next, name, shell) ? undefined : next;
  }
}

/** The problems of an alias whose target will not run. */
export function brokenAliasProblems(
  alias: string,
  { name, path, problems }: Explanation,
): Problem[] {
  return [{
    code: "broken-alias",
    subject: alias,
    message: `the alias ${alias} runs ${name}, which ${
      path ? "will not run" : "is not found"
    }`,
    fix: "correct or remove the alias, or mend that program",
  }, ...problems];
}
