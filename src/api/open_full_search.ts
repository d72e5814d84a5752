/** As open_search.ts, for the entries that look beyond PATH, and so need the full host. */

import { fullHost } from "../hosts/full_host.ts";
import { openSearch, runSearch } from "./open_search.ts";

export const openFullSearch: typeof openSearch = (options, checks) =>
  openSearch(options, checks, fullHost);

export const runFullSearch: typeof runSearch = (options, start, checks) =>
  runSearch(options, start, checks, fullHost);
