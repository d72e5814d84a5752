import { checkValue, STRING } from "../input/validate.ts";
import { inspect } from "../port/calls.ts";
import type { Task } from "../port/task.ts";
import { modeAllows } from "../rules/mode_bits.ts";
import type { ExecutableOptions } from "./which_options.ts";
import { placesForFilePath } from "./places.ts";
import type { Search } from "./search.ts";
import { isRunnable, nameMayRun } from "./verdict.ts";

/** Whether exactly this file would run: no search, and no extension is added. */
export function* checkExecutable(
  search: Search,
  path: string,
): Task<boolean> {
  checkValue("The path", path, STRING);
  const { syntax } = search;
  const user: ExecutableOptions = search.options;
  const [place] = placesForFilePath(search, path);
  const [, file] = syntax.split(path);
  if (!place || search.fileNames(file).length === 0) return false;
  if (!nameMayRun(search, file)) return false;
  let facts = yield* inspect(search.host, place.prefix + file);
  if (facts && (user.uid ?? user.gid ?? user.groups) !== undefined) {
    facts = { ...facts, executable: modeAllows(facts, user) };
  }
  return facts !== undefined && isRunnable(search, file, facts);
}
