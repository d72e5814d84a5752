import type { Invocation } from "../invocation.ts";
import {
  type Alias,
  type Definitions,
  MAX_COMMANDS,
  tooLarge,
} from "../shell/definitions.ts";
import { findShown, type ShownMatch } from "./gnu_paths.ts";

/** The function, builtin and files that a name stands for. Aliases are kept apart. */
export interface Meaning {
  readonly name: string;
  readonly function?: string;
  readonly builtin: boolean;
  readonly matches: readonly ShownMatch[];
}

export interface AliasUse {
  readonly text: string;
  readonly commands: readonly Meaning[];
}

/** Everything found for one name on the command line. */
export interface Answer {
  readonly name: string;
  readonly aliases: AliasUse[];
  /** Absent if an alias has already answered for the name. */
  meaning?: Meaning;
  found: boolean;
}

export interface Answers {
  readonly answers: readonly Answer[];
  /** The aliases in the shell's order. GNU which prints them before anything else. */
  readonly aliases: readonly AliasUse[];
}

/** The most text of functions that the printed aliases may call. More is an error, as are over `MAX_COMMANDS` commands. */
const MAX_FUNCTION_TEXT = 16 * 1024 * 1024;

/** Returns a function that lists an alias's commands, and throws once all those listed pass the size limit. */
function commandReader(shell: Definitions): (alias: Alias) => string[] {
  let count = 0, text = 0;
  function counted(alias: Alias, command: string): string {
    text += shell.functions.get(command)?.length ?? 0;
    if (++count <= MAX_COMMANDS && text <= MAX_FUNCTION_TEXT) return command;
    throw tooLarge(alias);
  }
  return (alias) => {
    counted(alias, "");
    return Array.from(alias.commands(), (command) => counted(alias, command));
  };
}

export function answerAll(invocation: Invocation, shell: Definitions): Answers {
  const { flags, names } = invocation;
  const all = flags.has("all");
  const shown = new Map<string, ShownMatch[]>();
  const meaningOf = (name: string): Meaning => {
    const text = name.includes("/") ? undefined : shell.functions.get(name);
    const builtin = (all || text === undefined) && shell.builtins.has(name);
    const searches = all || (text === undefined && !builtin);
    const matches = shown.get(name) ??
      (searches ? findShown(name, invocation) : []);
    shown.set(name, matches);
    return { name, function: text, builtin, matches };
  };

  const answers = names.map((name): Answer => ({
    name,
    aliases: [],
    found: true,
  }));
  const unanswered = new Set(answers);
  const asked = new Set(names);
  const aliases: AliasUse[] = [];
  const commandsOf = commandReader(shell);
  for (const alias of shell.aliases) {
    const { name, text } = alias;
    const answer = asked.has(name) &&
      answers.find((it) => it.name === name && unanswered.has(it));
    if (!answer) continue;
    const commands = commandsOf(alias);
    const use = { text, commands: commands.map(meaningOf) };
    answer.aliases.push(use);
    aliases.push(use);
    // An alias that calls its own name has shown that name's files already.
    if (!all || commands.includes(name)) unanswered.delete(answer);
  }
  for (const answer of unanswered) {
    const meaning = answer.meaning = meaningOf(answer.name);
    answer.found = meaning.function !== undefined || meaning.builtin ||
      meaning.matches.length > 0 ||
      // Under `-a -i` GNU which counts a name that is only an alias as not found.
      (answer.aliases.length > 0 && flags.has("read-shell"));
  }
  return { answers, aliases };
}
