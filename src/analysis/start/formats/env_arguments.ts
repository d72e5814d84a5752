import { parseShebang } from "./shebang.ts";

/** What `env` would start. */
export interface EnvCommand {
  readonly command: string;
  /** `null` when the arguments remove PATH; absent when they leave it alone. */
  readonly path?: string | null;
}

/** `env -S` splits on white space, and honours quotes and backslashes. */
function splitString(
  text: string,
  read: (name: string) => string | undefined,
): string[] {
  const words = text.match(/(?:'[^']*'|"(?:\\.|[^"\\])*"|\\[^_]|[^\s\\])+/gs);
  return (words ?? []).map((word) =>
    word.replace(
      /'([^']*)'|\\(.)|\$\{(\w+)\}|"/gs,
      (_, literal, escaped, variable) =>
        literal ?? escaped ?? (variable ? read(variable) ?? "" : ""),
    )
  );
}

const SPLIT_OPTION = /^(?:-([iv]*)S|--split-string=?)/;

export function splitsItsArgument(argument: string): boolean {
  return SPLIT_OPTION.test(argument);
}

/** Reads the argument of `env` in a shebang, as GNU and BSD `env` do. */
export function envCommand(
  argument: string,
  read: (name: string) => string | undefined,
): EnvCommand | undefined {
  const [prefix = "", flags = ""] = SPLIT_OPTION.exec(argument) ?? [];
  const words = splitString(argument.slice(prefix.length), read);
  let path: EnvCommand["path"] = flags.includes("i") ? null : undefined;
  let ownPath: string | undefined, moves = false;
  for (let word; (word = words.shift()) !== undefined;) {
    const [, option, attached] =
      /^(-[iv]*[uCPa]|--(?:unset|chdir|argv0)(?:=|$))(.*)/s.exec(word) ?? [];
    if (/^(?:-|-v*i.*|--ignore-environment)$/.test(word)) path = null;
    if (option) {
      const value = attached || words.shift();
      moves ||= /C$|^--chdir/.test(option);
      if (option.endsWith("P")) ownPath = value;
      else if (/u$|^--unset/.test(option) && value === "PATH") path = null;
    } else if (word.startsWith("PATH=")) path = word.slice(5);
    else if (word.startsWith("#")) return undefined;
    else if (!/^-|=/.test(word)) {
      // We do not follow `env` into another directory.
      if (moves && /^[^/].*\//.test(word)) return undefined;
      return { command: word, path: ownPath ?? path };
    }
  }
}

/** The command that a script's `#!` line runs, itself or through `env`. `undefined` if `env` is told to search another PATH. */
export function shebangCommand(
  text: string,
  read: (name: string) => string | undefined,
): string | undefined {
  const { interpreter, argument } = parseShebang(text);
  if (!interpreter.endsWith("/env")) return interpreter;
  const wanted = envCommand(argument, read);
  return wanted?.path === undefined ? wanted?.command : undefined;
}
