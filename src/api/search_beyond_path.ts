/** Creates and runs searches for the entry points that look beyond PATH. They get the full host, which also reads files' content. */

import { fullHost } from "../hosts/full_host.ts";
import { createSearch, runSearch } from "./create_search.ts";

export const createSearchBeyondPath: typeof createSearch = (options, checks) =>
  createSearch(options, checks, fullHost);

export const runSearchBeyondPath: typeof runSearch = (options, start, checks) =>
  runSearch(options, start, checks, fullHost);
