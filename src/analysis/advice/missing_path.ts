/** A name that is a path, and leads nowhere. Often it is a setting that an upgrade has outdated. */

import { expanderFor } from "../installs/known_directories.ts";
import { matchKnownPlace } from "../installs/match_known_place.ts";
import { inspect, readLink } from "../../core/port/calls.ts";
import { canRead } from "../../core/port/permissions.ts";
import type { Task } from "../../core/port/task.ts";
import { findFirst } from "../../core/resolver/find.ts";
import { type Search, withoutPrompts } from "../../core/resolver/search.ts";
import { dirname, resolveFrom } from "../../core/rules/syntax.ts";
import { type Problem, withHints } from "../problems/problem.ts";
import { archiveOf } from "../start/electron_archive.ts";
import type { InstallFinder } from "./find_installed.ts";
import { isOfOneVersion } from "./reach.ts";

/** What is wrong with the first part of an absolute path that leads nowhere. `undefined` if that is its last. */
function* firstBrokenPart(
  search: Search,
  path: string,
): Task<string | undefined> {
  const { host, syntax } = search;
  // Electron shows an archive's directories with no x bit.
  const hasModes = syntax.hasModes && !(yield* archiveOf(search, path));
  if (!canRead(host, dirname(syntax, path))) return undefined;
  // Walk down from the root, so that the work ends where the path does.
  let isInDirectory = false;
  const root = resolveFrom(syntax, path, syntax.separator);
  for (let end = root.length; end > 0;) {
    const part = path.slice(0, end);
    end = path.indexOf(syntax.separator, end + 1);
    if (!canRead(host, part)) continue;
    const facts = yield* inspect(host, part);
    if (!facts) {
      const target = yield* readLink(host, part);
      if (target) return `${part} is a dangling link to ${target}`;
      return isInDirectory || part === root
        ? `${part} does not exist`
        : undefined;
    }
    if (facts.kind !== "directory") return `${part} is not a directory`;
    if (!facts.executable && hasModes) return `you may not enter ${part}`;
    isInDirectory = true;
  }
}

/** The program that an absolute path's last part names, on PATH or off it. */
export function* programOfSameName(
  finder: InstallFinder,
  path: string,
): Task<string | undefined> {
  const { search } = finder, [, name] = search.syntax.split(path);
  if (!search.syntax.isAbsolute(path)) return undefined;
  return (yield* findFirst(search.with({ safe: true, appPaths: false }), [
    name,
  ])) ??
    (yield* finder.find(name)).installed?.path;
}

/** `other` is the program of the same name, if there is one. */
export function* missingPathProblem(
  given: Search,
  name: string,
  other: string | undefined,
): Task<Problem> {
  const search = withoutPrompts(given), { syntax } = search;
  const path = name.includes("\0") ? undefined : syntax.resolve(name, search);
  const broken = path && (yield* firstBrokenPart(search, path));
  const message = `there is no file ${name}${broken ? `: ${broken}` : ""}`;
  const about = { code: "not-installed", subject: name } as const;
  if (!other) {
    const fix = syntax.isAbsolute(name)
      ? "correct the path, or install the program"
      : "check the path, which is taken from the current directory";
    return { ...about, message, fix };
  }
  const place = matchKnownPlace(
    syntax,
    yield* expanderFor(search),
    dirname(syntax, other),
  );
  return withHints(
    { ...about, message, fix: `use ${other}` },
    isOfOneVersion(place) &&
      "a version's path goes away again, so look the name up at each start",
  );
}
