import { checksBeyondPath } from "../api/search_beyond_path.ts";
import {
  BOOLEAN,
  type Checks,
  FUNCTION,
  MILLISECONDS,
} from "../core/input/validate.ts";
import type { WhichOptions } from "../core/resolver/which_options.ts";
import type { Located } from "../analysis/installs/located.ts";

/** Options of `locate`, `locateOrThrow` and `locateAll`. `safe` defaults to `true`, except for the entries of `path`. */
export interface LocateOptions extends WhichOptions {
  /** On Windows, search the registry's App Paths. Default: `true`. */
  readonly appPaths?: boolean | undefined;
  /** Ask the user's login shell for its PATH and aliases, which runs its start-up files. Default: `false`. */
  readonly loginShell?: boolean | undefined;
  /** The milliseconds that this shell may take. Default: 10,000. */
  readonly timeout?: number | undefined;
  /** Skips the programs for which it gives `false`. Default: none. */
  readonly accept?:
    | ((found: Located) => boolean | Promise<boolean>)
    | undefined;
}

/** Options of `locateSync`, `locateOrThrowSync` and `locateAllSync`. */
export interface LocateSyncOptions extends LocateOptions {
  /** Skips the programs for which it returns `false`. Default: none. */
  readonly accept?: ((found: Located) => boolean) | undefined;
}

export const LOCATE_OPTIONS: Checks = {
  ...checksBeyondPath(),
  loginShell: BOOLEAN,
  timeout: MILLISECONDS,
  accept: FUNCTION,
};
