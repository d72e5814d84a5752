/**
 * Reads the aliases and functions that a shell lists. Unlike in GNU which:
 * - `alias -- -x=…`, and an alias whose name starts with `alias`, are understood;
 * - the later lines of a quoted alias are not read as aliases;
 * - input may have CRLF or a byte-order mark, or be UTF-16;
 * - a function ends at `} >file` too.
 *
 * As in GNU which, `-i` does not cut an alias at `;` or look up an unquoted last word. The `which` of `--init` does both.
 */

import { quoted } from "../../core/text/printable.ts";

/** Far more than any real aliases hold. Without a limit, a few megabytes of input could ask for gigabytes of output. */
export const MAX_COMMANDS = 100_000;

/** An alias as the shell lists it. */
export interface Alias {
  readonly name: string;
  readonly text: string;
  /** The first word of each command in its value, parsed only on demand. */
  commands(): Iterable<string>;
}

/** What the calling shell would run before it searches PATH. */
export interface Definitions {
  readonly aliases: Alias[];
  readonly functions: Map<string, string>;
  readonly builtins: Set<string>;
  readonly keywords: Set<string>;
  /** The paths in bash's hash table, which it runs without a search. */
  readonly hashed: Map<string, string>;
  /** Which shell it is, if `--init` made the call. */
  shell?: string;
  /** Whether a flag has left out its functions or builtins, so that a name may be one all the same. */
  isPartial?: boolean;
}

export function tooLarge({ name }: Alias): Error {
  return new Error(
    `the alias ${
      quoted(name)
    } is too large to show: the limit is 100,000 commands, and 16 MiB of the functions that they call`,
  );
}

export function noDefinitions(): Definitions {
  return {
    aliases: [],
    functions: new Map(),
    builtins: new Set(),
    keywords: new Set(),
    hashed: new Map(),
  };
}

/** The first word of each command. Like GNU which, it splits at every separator, quoted or not. */
function* commandsIn(value: string, separators = "|&;\n"): Iterable<string> {
  const quote = /^["']/.exec(value)?.[0] ?? "";
  const command = new RegExp(
    `[ \\t]*([^ \\t${quote}${separators}]*)[^${separators}]*[${separators}]*`,
    "g",
  );
  for (const [, word] of value.slice(quote.length).matchAll(command)) {
    if (word) yield word;
  }
}

/** Parses bash's `alias a='b'`, zsh's `a=b` or `a='b'`, and tcsh's name, tab and value. */
function parseAlias(text: string): Alias {
  const [head, name] =
    /^[ \t]*(?:alias[ \t]+(?:-[-gs][ \t]+)?)?([^ \t=]*)[ \t]*=?[ \t]*/.exec(
      text,
    )!;
  // GNU which does not cut at `;`, and leaves the newline on an unquoted last word.
  const commands = () => commandsIn(`${text.slice(head.length)}\n`, "|&");
  return { name, text, commands };
}

/**
 * The index of the line after an alias that starts at `first`. bash and dash list a value in single quotes,
 * with its line breaks, and its later lines must not pass for aliases.
 */
function lineAfterAlias(lines: readonly string[], first: number): number {
  if (!/^(?:alias (?:-- )?)?[^\s=]+='/.test(lines[first])) return first + 1;
  let next = first, quote = "";
  do {
    const line = lines[next++];
    for (let at = 0; at < line.length; at++) {
      if (line[at] === quote) quote = "";
      else if (!quote && line[at] === "\\") at++;
      else if (!quote && `'"`.includes(line[at])) quote = line[at];
    }
  } while (quote && next < lines.length);
  return next;
}

/** Parses the output of `alias; declare -f`, for `--read-alias` and `--read-functions`. Only the named aliases are kept. */
export function parseListing(
  input: string,
  aliasNames: ReadonlySet<string>,
  readsFunctions: boolean,
): Definitions {
  const found = noDefinitions();
  const lines = input.split(/\r?\n/);
  if (lines.at(-1) === "") lines.pop();
  const bodies = new Map<string, string[]>();
  let opening = "";
  for (let next = 0; next < lines.length;) {
    const line = lines[next++];
    const header = readsFunctions && / \(\)(?: \{)?$/.test(line.trimEnd());
    if (!header) {
      const isAlias = aliasNames.size > 0 && bodies.size === 0 &&
        line.trim() !== "" &&
        !line.startsWith("declare -");
      const alias = isAlias && parseAlias(line);
      if (alias) next = lineAfterAlias(lines, next - 1);
      if (alias && aliasNames.has(alias.name)) {
        if (found.aliases.push(alias) > MAX_COMMANDS) throw tooLarge(alias);
      }
      continue;
    }
    // zsh opens the body on the header's line, and bash on the next.
    if (line.trimEnd().endsWith("{")) opening = " {";
    const start = next;
    while (next < lines.length && !/^\}(?: \d*[<>&].*)?$/.test(lines[next++]));
    const [name] = line.replace(/^declare -\S+ /, "").split(" ");
    if (!bodies.has(name)) bodies.set(name, lines.slice(start, next));
  }
  for (const [name, body] of bodies) {
    found.functions.set(name, [`${name} ()${opening}`, ...body].join("\n"));
  }
  return found;
}

/**
 * The input of `--read-shell`, which the scripts of `--init` write: records of
 * a kind, a name and a text, each ended by NUL, so that any name survives.
 * tcsh cannot loop in an alias, and sends each whole listing as one record.
 */
export function parseRecords(input: string): Definitions {
  const found = noDefinitions();
  const fields = input.split("\0");
  for (let at = 0; at + 2 < fields.length; at += 3) {
    const [kind, name] = fields.slice(at, at + 2);
    const text = fields[at + 2].replace(/\n$/, "");
    if (kind === "alias") {
      const commands = () => commandsIn(text.slice(text.indexOf("=") + 1));
      found.aliases.push({ name, text, commands });
    } else if (kind === "function") {
      found.functions.set(name, text || `${name}: shell function`);
    } else if (kind === "builtin") found.builtins.add(name);
    else if (kind === "keyword") found.keywords.add(name);
    else if (kind === "hashed") found.hashed.set(name, text);
    else if (kind === "shell") found.shell = name;
    else if (kind === "tcsh-builtins") {
      for (const word of text.match(/\S+/g) ?? []) found.builtins.add(word);
    } else if (kind === "tcsh-aliases") {
      for (const [line, name, value] of text.matchAll(/^([^\t\n]+)\t(.*)/gm)) {
        const commands = () => commandsIn(value.replace(/^\((.*)\)$/, "$1"));
        found.aliases.push({ name, text: line, commands });
      }
    }
  }
  return found;
}
