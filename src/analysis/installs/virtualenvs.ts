/** Python's virtualenvs, whose programs are on PATH only while one is activated. */

import { inspect, realPathOrGiven } from "../../core/port/calls.ts";
import type { Task } from "../../core/port/task.ts";
import type { Search } from "../../core/resolver/search.ts";
import { dirname, prefixOf } from "../../core/rules/syntax.ts";
import { type ProgramDirectory, programDirectory } from "./off_path_search.ts";
import { prefixesUpward } from "./project_levels.ts";

const SOURCE = { kind: "known-place", owner: "virtualenv" } as const;

/** Whether a directory has the file that marks a virtualenv, by PEP 405. */
function* isVirtualenv({ host, syntax }: Search, root: string): Task<boolean> {
  const mark = `${prefixOf(syntax, root)}pyvenv.cfg`;
  return (yield* inspect(host, mark, /* unlikely */ true)) !== undefined;
}

/** The programs' directory of `VIRTUAL_ENV`, and of each `.venv` and `venv` from the current directory upward. */
export function* virtualenvBins(search: Search): Task<ProgramDirectory[]> {
  const { syntax } = search;
  const active = search.optionalEnv("VIRTUAL_ENV") ?? "";
  const isUsable = syntax.isAbsolute(active) && !active.includes("\0");
  const roots = isUsable ? [active] : [];
  for (const prefix of yield* prefixesUpward(search)) {
    for (const root of [`${prefix}.venv`, `${prefix}venv`]) {
      if (yield* isVirtualenv(search, root)) roots.push(root);
    }
  }
  const bin = syntax.platform === "windows" ? "Scripts" : "bin";
  return roots.map((root) =>
    programDirectory(
      syntax.resolve(prefixOf(syntax, root) + bin, search)!,
      SOURCE,
    )
  );
}

export function isInVirtualenv({ source }: ProgramDirectory): boolean {
  return source.kind === SOURCE.kind && source.owner === SOURCE.owner;
}

/** The fix for a file whose interpreter is gone, if that is a Python and the file is a virtualenv's. All its scripts name that Python by its path. */
export function* recreateFix(
  search: Search,
  file: string,
  interpreter: string,
): Task<string | undefined> {
  const { host, syntax } = search;
  if (!/^(?:python|pypy)/i.test(syntax.split(interpreter)[1])) return undefined;
  const bin = dirname(syntax, yield* realPathOrGiven(host, file));
  return (yield* isVirtualenv(search, dirname(syntax, bin)))
    ? "delete its virtualenv, create it again, and install its packages"
    : undefined;
}
