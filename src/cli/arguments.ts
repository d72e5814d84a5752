import { quoted } from "../core/text/printable.ts";
import { similarNames } from "../core/text/spelling.ts";
import { type Flag, FLAGS, flagsWhere } from "./flags.ts";

/** Flags that print more than paths, and so conflict with `-0`. */
const NOT_WITH_NUL: readonly Flag[] = [
  "explain",
  "check",
  "doctor",
  "init",
  "completions",
  "json",
  "verbose",
];
/** The modes that take names. Each accepts `--explain=NAME` for `--explain NAME`. */
const TAKE_A_NAME: readonly Flag[] = ["explain", "check", "list", "locate"];
/** The flags that `--tty-only` turns off in GNU which, whatever its manual says. */
const TTY_ONLY_FLAGS = /^(?:show|skip)-(?:dot|tilde)$/;

export interface Arguments {
  /** The flags in force, with their values; `""` for a flag that takes none. */
  readonly flags: ReadonlyMap<Flag, string>;
  readonly names: readonly string[];
}

/** The error for an unknown flag. `meant` is the word without its dashes, which may be a misspelt long flag. */
function unknownOption(typed: string, meant: string): Error {
  const known = flagsWhere((it) => it.help && !it.shortOnly);
  const [likely] = known.includes(meant as Flag)
    ? [[meant]]
    : similarNames(meant, known);
  const advice = likely
    ? `did you mean --${likely.join(" or --")}?`
    : "see --help";
  return new Error(`unknown option ${quoted(typed)}; ${advice}`);
}

function longFlag(typed: string): Flag {
  const fitting = flagsWhere((it) => !it.shortOnly)
    .filter((flag) => flag.startsWith(typed));
  if (fitting.includes(typed as Flag)) return typed as Flag;
  if (fitting.length === 0) throw unknownOption(`--${typed}`, typed);
  const inGnu = fitting.filter((flag) => FLAGS[flag].gnu);
  const [first, second] = inGnu.length > 0 ? inGnu : fitting;
  if (!second) return first;
  const choices = fitting.sort().join(", --");
  throw new Error(`option ${quoted(`--${typed}`)} is ambiguous: --${choices}`);
}

export function checkChoice(flag: Flag, value: string | undefined): void {
  const { choices } = FLAGS[flag];
  if (value === undefined || !choices || choices.includes(value)) return;
  throw new Error(
    `--${flag} must be one of ${choices.join(", ")}; got ${quoted(value)}`,
  );
}

function checkCombination({ flags, names }: Arguments): void {
  const modes = flagsWhere((it) => it.mode).filter((it) => flags.has(it))
    .sort();
  if (modes.length > 1) {
    throw new Error(`--${modes.join(" and --")} cannot be combined`);
  }
  if (names.length > 0 && modes[0] && !TAKE_A_NAME.includes(modes[0])) {
    const advice = flags.has("doctor")
      ? ". To check commands, use --check"
      : "";
    throw new Error(
      `--${modes[0]} takes no name; got ${quoted(names[0])}${advice}`,
    );
  }
  if (flags.has("login-shell") && !flags.has("locate")) {
    throw new Error("--login-shell needs --locate");
  }
  const conflict = flags.has("nul") && NOT_WITH_NUL.find((it) => flags.has(it));
  if (conflict) throw new Error(`-0 and --${conflict} cannot be combined`);
  checkChoice("rules", flags.get("rules"));
}

/** Parses as `getopt_long` does: bundles, prefixes, `--`, and options after names. */
export function parseArguments(
  argv: readonly string[],
  isTerminal: () => boolean,
): Arguments {
  const flags = new Map<Flag, string>();
  const names: string[] = [];
  let next = 0;
  const set = (flag: Flag, attached?: string) => {
    if (FLAGS[flag].value) {
      const value = attached ?? argv[next++];
      if (value === undefined) throw new Error(`--${flag} needs a value`);
      return void flags.set(flag, value);
    }
    if (attached !== undefined) {
      // A mode that takes no name refuses it in `checkCombination`.
      if (FLAGS[flag].mode) names.push(attached);
      else throw new Error(`--${flag} takes no value`);
    }
    if (flag === "quiet") flags.delete("verbose");
    if (flag === "verbose") flags.delete("quiet");
    if (flags.has("tty-only") && TTY_ONLY_FLAGS.test(flag) && !isTerminal()) {
      flags.delete(flag);
    } else flags.set(flag, "");
  };
  for (let optionsEnded = false; next < argv.length;) {
    const word = argv[next++];
    if (optionsEnded || word === "-" || !word.startsWith("-")) names.push(word);
    else if (word === "--") optionsEnded = true;
    else if (word.startsWith("--")) {
      const [, typed, attached] = /^--([^=]*)(?:=(.*))?$/s.exec(word)!;
      set(longFlag(typed), attached);
    } else {
      const letters = [...word.slice(1)];
      while (letters.length > 0) {
        const letter = letters.shift()!;
        const [flag] = flagsWhere((it) => it.letters?.includes(letter));
        if (!flag) throw unknownOption(`-${letter}`, word.slice(1));
        const rest = FLAGS[flag].value && letters.splice(0).join("");
        set(flag, rest || undefined);
      }
    }
  }
  checkCombination({ flags, names });
  return { flags, names };
}
