import { join } from "node:path";
import { realPath } from "../port/calls.ts";
import type { Task } from "../port/task.ts";
import type { Search } from "../resolver/search.ts";

/** The original's order on Windows when there is no PATHEXT, which is all that it spells. */
const DEFAULT_SPELLINGS = [".EXE", ".CMD", ".BAT", ".COM"];

/**
 * An entry and a name joined as the npm package `which` joins them: relative
 * stays relative. `..` is collapsed unless that would name another file.
 */
export function* joinedAsOriginal(
  search: Search,
  entry: string,
  name: string,
  found: string,
): Task<string> {
  const { host, rules: { syntax } } = search;
  const dot =
    entry === "" && name.startsWith(".") && syntax.isPathLike(name[1] ?? "") &&
      name[1] !== ":"
      ? name.slice(0, 2)
      : "";
  const joined = dot + join(entry, name);
  const literal = entry === "" ? name : `${entry}/${name}`;
  if (!syntax.hasModes || !literal.split("/").includes("..")) return joined;
  const [there, here] = [syntax.resolve(joined, search)!, found]
    .map((path) => syntax.split(path)[0]);
  return (yield* realPath(host, there)) === (yield* realPath(host, here))
    ? joined
    : literal;
}

/** On Windows the original reports an extension twice: as PATHEXT spells it, then in lower case. */
export function extensionSpellings(
  extension: string,
  pathExt: readonly string[] | undefined,
): string[] {
  const spellings = (pathExt ?? DEFAULT_SPELLINGS)
    .filter((item) => extension !== "" && item.toLowerCase() === extension)
    .flatMap((item) => [item, extension]);
  return spellings.length > 0 ? spellings : [extension];
}
