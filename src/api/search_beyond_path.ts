/** Creates and runs searches for the entry points that look beyond PATH. They get the full host, which also reads files' content and the registry. */

import { WHICH_OPTIONS } from "../core/input/option_checks.ts";
import { BOOLEAN, type Checks } from "../core/input/validate.ts";
import { fullHost } from "../hosts/full_host.ts";
import { createSearch, runSearch } from "./create_search.ts";

export function checksBeyondPath(): Checks {
  return { ...WHICH_OPTIONS, appPaths: BOOLEAN };
}

export const createSearchBeyondPath: typeof createSearch = (options, checks) =>
  createSearch(options, checks ?? checksBeyondPath(), fullHost);

export const runSearchBeyondPath: typeof runSearch = (options, start, checks) =>
  runSearch(options, start, checks ?? checksBeyondPath(), fullHost);
