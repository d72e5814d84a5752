/** Python's virtualenvs, whose programs are on PATH only while one is activated. */

import { inspect } from "../../core/port/calls.ts";
import type { Task } from "../../core/port/task.ts";
import type { Search } from "../../core/resolver/search.ts";
import { prefixOf } from "../../core/rules/syntax.ts";
import {
  type ProgramDirectory,
  programDirectory,
} from "../installs/off_path_search.ts";
import { prefixesUpward } from "../installs/project_levels.ts";

const SOURCE = { kind: "known-place", owner: "virtualenv" } as const;

/** The programs' directory of `VIRTUAL_ENV`, and of each `.venv` and `venv` from the current directory upward. */
export function* virtualenvBins(search: Search): Task<ProgramDirectory[]> {
  const { host, syntax } = search;
  const active = search.optionalEnv("VIRTUAL_ENV") ?? "";
  const isUsable = syntax.isAbsolute(active) && !active.includes("\0");
  const roots = isUsable ? [active] : [];
  for (const prefix of yield* prefixesUpward(search)) {
    for (const root of [`${prefix}.venv`, `${prefix}venv`]) {
      // PEP 405 makes this file the mark of a virtualenv.
      const mark = `${prefixOf(syntax, root)}pyvenv.cfg`;
      if (yield* inspect(host, mark, /* unlikely */ true)) roots.push(root);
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
