import { readLink, realPath } from "../../../core/port/calls.ts";
import type { Task } from "../../../core/port/task.ts";
import type { Search } from "../../../core/resolver/search.ts";
import {
  MAX_LINKS,
  prefixOf,
  resolveFrom,
} from "../../../core/rules/syntax.ts";

export interface LinkChain {
  /** Each target in turn, as an absolute path. */
  readonly targets: string[];
  readonly loops: boolean;
}

export function* linkChain(search: Search, start: string): Task<LinkChain> {
  const { host, syntax } = search;
  const targets: string[] = [];
  for (let path = start; targets.length < MAX_LINKS;) {
    const link = yield* readLink(host, path);
    if (link === undefined) return { targets, loops: false };
    const [parent] = syntax.split(path);
    path = resolveFrom(syntax, parent, link);
    if (path.includes("/../")) {
      const [directory, file] = syntax.split(path);
      const real = yield* realPath(host, directory);
      if (real !== undefined) path = prefixOf(syntax, real) + file;
    }
    if (path === start || targets.includes(path)) break;
    targets.push(path);
  }
  return { targets, loops: true };
}
