/** Faults of the variables that Windows needs in order to start anything. */

import { DEFAULTS } from "../installs/known_places.ts";
import { inspect } from "../../core/port/calls.ts";
import { canRead } from "../../core/port/permissions.ts";
import type { Task } from "../../core/port/task.ts";
import type { Problem } from "../problems/problem.ts";
import { findFirst } from "../../core/resolver/find.ts";
import type { Candidate } from "../../core/resolver/lookup.ts";
import { searchPlaces } from "../../core/resolver/path_cache.ts";
import {
  childSearch,
  type Search,
  withoutPrompts,
} from "../../core/resolver/search.ts";
import { isBatchFile, parsePathExt } from "../../core/rules/path_ext.ts";
import { pathKey } from "../../core/rules/syntax.ts";
import { longPathProblem } from "../start/long_path.ts";

const WHERE = "in Windows' environment settings";

function system32Of(search: Search): string {
  const { syntax } = search, given = search.optionalEnv("SystemRoot") ?? "";
  const isUsable = syntax.isAbsolute(given) && !given.includes("\0");
  const root = isUsable ? given : DEFAULTS.SystemRoot;
  return syntax.resolve(`${root}/System32`, search)!;
}

/** Node gives the value to `spawn` as it is, for `shell: true` and for npm's scripts. */
function* comSpecProblem(search: Search): Task<Problem | undefined> {
  const value = search.optionalEnv("ComSpec");
  if (!value || value.includes("\0")) return undefined;
  const { host, syntax } = search;
  const asPath = childSearch(search, { pathExt: [".exe"] });
  const fault = /^"|;\s*$/.test(value)
    ? "has a stray semicolon or quote"
    : syntax.isPathLike(value) && canRead(host, value) &&
      !(yield* findFirst(asPath, [value])) && "names no program";
  return !fault ? undefined : {
    code: "broken-comspec",
    subject: "ComSpec",
    message: `ComSpec ${fault}, so npm's scripts and shell: true cannot start`,
    fix: `set ComSpec to ${system32Of(search)}\\cmd.exe ${WHERE}`,
  };
}

function pathExtProblem(search: Search): Problem | undefined {
  const given = parsePathExt(search.optionalEnv("PATHEXT"));
  return given.length === 0 || given.includes(".exe") ? undefined : {
    code: "incomplete-pathext",
    subject: "PATHEXT",
    message:
      "PATHEXT lacks .EXE, so a terminal finds no program by its bare name",
    fix: `add .EXE to PATHEXT ${WHERE}`,
  };
}

function* system32Problem(search: Search): Task<Problem | undefined> {
  const { host, syntax } = search, directory = system32Of(search);
  if (!(yield* inspect(host, directory))) return undefined;
  // The option `path` may be any list of directories, so the variable must lack it too.
  for (const it of [search, search.with({ path: undefined })]) {
    const keys = (yield* searchPlaces(it.with({ safe: true })))
      .map((place) => pathKey(syntax, place.directory));
    if (keys.includes(pathKey(syntax, directory))) return undefined;
  }
  return {
    code: "missing-system32",
    subject: "PATH",
    message:
      `PATH lacks ${directory}, which has cmd.exe and Windows' own commands`,
    fix: `add ${directory} to the end of Path ${WHERE}`,
  };
}

function applies({ host, syntax, rulesName }: Search): boolean {
  return host.platform === "windows" && syntax.platform === "windows" &&
    rulesName !== "dos";
}

export function* windowsSettingProblems(given: Search): Task<Problem[]> {
  if (!applies(given)) return [];
  const search = withoutPrompts(given);
  return [
    yield* comSpecProblem(search),
    pathExtProblem(search),
    yield* system32Problem(search),
    longPathProblem(search),
  ].filter((problem) => problem !== undefined);
}

/** A lookup's problems, with the faults of these variables that bear on it. `match` is its answer. */
export function* withWindowsSettings(
  search: Search,
  name: string,
  match: Candidate | undefined,
  problems: readonly Problem[],
): Task<readonly Problem[]> {
  if (!applies(search)) return problems;
  const needsCmd = match &&
    (isBatchFile(match.path) || /\\cmd\.exe$/i.test(match.path));
  const cmdSearchesPath = search.rulesName === "cmd" &&
    search.options.path === undefined && match?.source.kind === "path";
  const faults = !match ? yield* windowsSettingProblems(search) : [
    needsCmd && (yield* comSpecProblem(withoutPrompts(search))),
    (needsCmd || cmdSearchesPath) && longPathProblem(search),
  ].flatMap((it) => it || []);
  // The name in spawn's ENOENT is the value of ComSpec.
  const comSpec = faults.filter(({ code }) => code === "broken-comspec");
  if (comSpec.length > 0 && name === search.optionalEnv("ComSpec")) {
    return comSpec;
  }
  // System32 has been searched as a known place, so it matters only if the program is there.
  const isInSystem32 = ({ subject }: Problem) => /\\System32\\/i.test(subject);
  return problems.concat(
    faults.filter(({ code }) =>
      code !== "missing-system32" || problems.some(isInSystem32)
    ),
  );
}
