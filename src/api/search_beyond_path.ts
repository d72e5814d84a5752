/** Creates and runs searches for the entry points that look beyond PATH. They get the full host, which also reads files' content and the registry. */

import { WHICH_OPTIONS } from "../core/input/option_checks.ts";
import { BOOLEAN, type Checks } from "../core/input/validate.ts";
import { fullHost } from "../hosts/full_host.ts";
import { createSearch, runSearch } from "./create_search.ts";

/** Whether a host would seem to read files, and yet we could judge none. */
function readsOnlyHeads(host: Record<string, unknown>): boolean {
  return Boolean(host.readHead ?? host.readHeadSync) &&
    !(host.readPart ?? host.readPartSync);
}

export function checksBeyondPath(): Checks {
  const [expected, isHost] = WHICH_OPTIONS.host;
  return {
    ...WHICH_OPTIONS,
    appPaths: BOOLEAN,
    host: [
      `${expected}, and with readPart in place of readHead`,
      (value) => isHost(value) && !readsOnlyHeads(Object(value)),
    ],
  };
}

export const createSearchBeyondPath: typeof createSearch = (options, checks) =>
  createSearch(options, checks ?? checksBeyondPath(), fullHost);

export const runSearchBeyondPath: typeof runSearch = (options, start, checks) =>
  runSearch(options, start, checks ?? checksBeyondPath(), fullHost);
