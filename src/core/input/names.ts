import { checkValue, isListOf, isString, STRING, STRINGS } from "./validate.ts";

/** A name, or alternatives in order of preference. */
export function nameList(
  name: string | readonly string[],
): readonly string[] {
  if (isString(name)) return [name];
  checkValue("The command name", name, STRINGS);
  return [...name];
}

export function singleName(name: string): string {
  checkValue("The command name", name, STRING);
  return name;
}

/** Any iterable of names, each once. A lone string is refused: it would iterate as letters. */
export function distinctNames(names: Iterable<string>): string[] {
  const list = typeof names === "object" && names?.[Symbol.iterator]
    ? [...new Set(names)]
    : names;
  checkValue("The command names", list, [
    "a list of strings",
    (value) => isListOf(value, isString),
  ]);
  return list as string[];
}
