import { createSearchBeyondPath } from "../../api/search_beyond_path.ts";
import { interceptPaths } from "../../core/port/intercept.ts";
import { runSync } from "../../core/port/task.ts";
import type { WhichOptions } from "../../core/resolver/which_options.ts";
import { searchPlaces } from "../../core/resolver/path_cache.ts";
import { sourceText } from "../output/source_text.ts";

const SLOW_MS = 1000;
const ADVICE = "If it is a dead mount, press Ctrl-C and take it off PATH";

/**
 * Returns options whose host warns when an async call takes long. It goes on waiting: a slow
 * mount may still answer, and no runtime can exit while a call hangs.
 */
export function warnOfSlowCalls(
  options: WhichOptions,
  warn: (message: string) => void,
): WhichOptions {
  const search = createSearchBeyondPath(options);
  let announced: Promise<unknown> | undefined;

  function describe(path: string): string {
    const places = runSync(searchPlaces(search));
    const [parent] = search.syntax.split(path);
    const place = places.find((it) => it.directory === path) ??
      places.find((it) => it.prefix === parent);
    if (!place) return `${path} is not answering`;
    const at = path === place.directory ? "" : ` for ${path}`;
    const source = sourceText(place.source);
    return `${source} (${place.directory}) is not answering${at}`;
  }

  const host = interceptPaths(search.host, (path, sync, call) => {
    if (sync) return call(path);
    const answer = call(path) as Promise<unknown>;
    const timer = setTimeout(() => {
      // Warn of one call at a time, since later ones may only be queued behind it.
      if (announced) return;
      announced = answer;
      warn(`${describe(path)}; still waiting. ${ADVICE}`);
    }, SLOW_MS);
    return answer.finally(() => {
      clearTimeout(timer);
      if (announced === answer) announced = undefined;
    });
  });
  return { ...options, host };
}
