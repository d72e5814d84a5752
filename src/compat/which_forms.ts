import { join } from "node:path";
import { inspect, realPath } from "../core/port/calls.ts";
import type { Task } from "../core/port/task.ts";
import type { Candidate } from "../core/resolver/lookup.ts";
import type { Search } from "../core/resolver/search.ts";

/** The extensions that npm `which` tries on Windows when there is no PATHEXT. */
const DEFAULT_SPELLINGS = [".EXE", ".CMD", ".BAT", ".COM"];

/**
 * An entry and a name joined as the npm package `which` joins them: relative
 * stays relative. `..` is collapsed unless that would name another file.
 */
function* joinLikeNpmWhich(
  search: Search,
  entry: string,
  name: string,
  found: string,
): Task<string> {
  const { host, syntax } = search;
  const dot =
    entry === "" && name.startsWith(".") && syntax.isPathLike(name[1] ?? "") &&
      name[1] !== ":"
      ? name.slice(0, 2)
      : "";
  const joined = dot + join(entry, name);
  const literal = entry === "" ? name : `${entry}/${name}`;
  const hasDotDot = literal.split("/").includes("..");
  if (syntax.platform === "windows" || !hasDotDot) return joined;
  const [there, here] = [syntax.resolve(joined, search)!, found]
    .map((path) => syntax.split(path)[0]);
  return (yield* realPath(host, there)) === (yield* realPath(host, here))
    ? joined
    : literal;
}

/** The spellings in which npm `which` reports an extension on Windows: as PATHEXT has it, then in lower case. */
function extensionSpellings(
  extension: string,
  pathExt: readonly string[] | undefined,
): string[] {
  const spellings = (pathExt ?? DEFAULT_SPELLINGS)
    .filter((item) => extension !== "" && item.toLowerCase() === extension)
    .flatMap((item) => [item, extension]);
  return spellings.length > 0 ? spellings : [extension];
}

/** The paths that npm `which` reports for one match. */
export function* npmWhichPaths(
  search: Search,
  name: string,
  { path, source }: Candidate,
  pathExt: readonly string[] | undefined,
): Task<string[]> {
  const { syntax } = search;
  const entry = source.kind === "path" ? source.entry : "";
  const stem = yield* joinLikeNpmWhich(search, entry, name, path);
  const [, typed] = syntax.split(name);
  const [directory, file] = syntax.split(path);
  const onDisk = file.slice(typed.length);
  const forms: string[] = [];
  for (const spelling of extensionSpellings(onDisk.toLowerCase(), pathExt)) {
    // In a case-sensitive directory, only one spelling leads to the file.
    const leads = spelling === onDisk ||
      (yield* inspect(search.host, directory + typed + spelling));
    if (leads) forms.push(stem + spelling);
  }
  return forms.length > 0 ? forms : [stem + onDisk];
}
