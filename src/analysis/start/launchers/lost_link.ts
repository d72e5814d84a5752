import { inspect, readPart } from "../../../core/port/calls.ts";
import type { Task } from "../../../core/port/task.ts";
import type { Search } from "../../../core/resolver/search.ts";
import { decodeUtf8 } from "../../../system/runtime/utf8.ts";
import { relinkFix } from "../../installs/installed_package.ts";
import type { Problem } from "../../problems/problem.ts";

/** Linux allows no longer target of a link. */
const MAX_TARGET = 4096;

/**
 * The problem of a package's link that has become a file whose text is the link's target. A zip
 * tool or Git writes that where it makes no links.
 */
export function* lostLinkProblem(
  search: Search,
  path: string,
): Task<Problem | undefined> {
  const { host, syntax } = search;
  const text = decodeUtf8(yield* readPart(host, path, 0, MAX_TARGET));
  const [, relative] = /^(\.\.\/[^\0\r\n]+)\r?\n?$/.exec(text) ?? [];
  if (!relative) return undefined;
  const target = syntax.resolveAsText(syntax.split(path)[0] + relative, search);
  const installed = [path, target].find((it) =>
    /[\\/]node_modules[\\/]/.test(it)
  );
  if (!installed || (yield* inspect(host, target))?.kind !== "file") return;
  return {
    code: "lost-link",
    subject: path,
    message:
      `${path} was a link to ${target}, but a zip or a copy has made it a text file`,
    fix: yield* relinkFix(search, installed),
  };
}
