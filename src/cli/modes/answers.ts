import type { Settings } from "../invocation.ts";
import {
  type Alias,
  type Definitions,
  MAX_COMMANDS,
  tooLarge,
} from "../shell/definitions.ts";
import { findShown, type ShownMatch } from "./gnu_paths.ts";

/** What a word stands for, aliases aside. */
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
  /** Absent when an alias has settled the name. */
  meaning?: Meaning;
  found: boolean;
}

export interface Answers {
  readonly answers: readonly Answer[];
  /** In the shell's order: GNU which prints these before anything else. */
  readonly aliases: readonly AliasUse[];
}

const MAX_FUNCTION_TEXT = 16 * 1024 * 1024;

/** Gives the words of each alias that is printed, and refuses when they add up to too much. */
function commandReader(shell: Definitions): (alias: Alias) => string[] {
  let count = 0, text = 0;
  function charge(alias: Alias, command: string): string {
    text += shell.functions.get(command)?.length ?? 0;
    if (++count <= MAX_COMMANDS && text <= MAX_FUNCTION_TEXT) return command;
    throw tooLarge(alias);
  }
  return (alias) => {
    charge(alias, "");
    return Array.from(alias.commands(), (command) => charge(alias, command));
  };
}

export function answerAll(settings: Settings, shell: Definitions): Answers {
  const { flags, names } = settings;
  const all = flags.has("all");
  const shown = new Map<string, ShownMatch[]>();
  const meaningOf = (name: string): Meaning => {
    const text = name.includes("/") ? undefined : shell.functions.get(name);
    const builtin = (all || text === undefined) && shell.builtins.has(name);
    const searches = all || (text === undefined && !builtin);
    const matches = shown.get(name) ??
      (searches ? findShown(name, settings) : []);
    shown.set(name, matches);
    return { name, function: text, builtin, matches };
  };

  const answers = names.map((name): Answer => ({
    name,
    aliases: [],
    found: true,
  }));
  const open = new Set(answers);
  const asked = new Set(names);
  const aliases: AliasUse[] = [];
  const commandsOf = commandReader(shell);
  for (const alias of shell.aliases) {
    const { name, text } = alias;
    const answer = asked.has(name) &&
      answers.find((it) => it.name === name && open.has(it));
    if (!answer) continue;
    const commands = commandsOf(alias);
    const use = { text, commands: commands.map(meaningOf) };
    answer.aliases.push(use);
    aliases.push(use);
    // An alias that calls its own name has shown that name's files already.
    if (!all || commands.includes(name)) open.delete(answer);
  }
  for (const answer of open) {
    const meaning = answer.meaning = meaningOf(answer.name);
    answer.found = meaning.function !== undefined || meaning.builtin ||
      meaning.matches.length > 0 ||
      // Under `-a -i` GNU which counts a name that is only an alias as not found.
      (answer.aliases.length > 0 && flags.has("read-shell"));
  }
  return { answers, aliases };
}
