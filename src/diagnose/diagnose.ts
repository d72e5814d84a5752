import {
  createSearchBeyondPath,
  runSearchBeyondPath,
} from "../api/search_beyond_path.ts";
import { nameList } from "../core/input/names.ts";
import { runSync } from "../core/port/task.ts";
import type { WhichOptions } from "../core/resolver/which_options.ts";
import { explainAlternatives } from "./alternatives.ts";
import { type Audit, auditSearchPath } from "./audit.ts";
import type { Explanation } from "./explanation.ts";

/**
 * Each place that a lookup tries, with the cause and fix of a miss, or of a
 * file that is found and cannot start. It executes nothing that it finds.
 *
 * ```ts
 * import { explain } from "which-ts/diagnose";
 *
 * const { problems } = await explain("ndoe");
 * for (const { message, fix } of problems) console.log(`${message}: ${fix}`);
 * ```
 */
export function explain(
  name: string | readonly string[],
  options?: WhichOptions,
): Promise<Explanation> {
  return runSearchBeyondPath(
    options,
    (search) => explainAlternatives(search, nameList(name)),
  );
}

/** The sync twin of {@linkcode explain}. */
export function explainSync(
  name: string | readonly string[],
  options?: WhichOptions,
): Explanation {
  return runSync(
    explainAlternatives(createSearchBeyondPath(options), nameList(name)),
  );
}

/**
 * The entries of the search path that are missing, duplicated, empty, relative,
 * world-writable or unexpanded, and the commands shadowed by a different file.
 *
 * ```ts
 * import { auditPath } from "which-ts/diagnose";
 *
 * for (const { severity, message } of (await auditPath()).problems) {
 *   if (severity === "warning") console.log(message);
 * }
 * ```
 */
export function auditPath(options?: WhichOptions): Promise<Audit> {
  return runSearchBeyondPath(options, auditSearchPath);
}

/** The sync twin of {@linkcode auditPath}. */
export function auditPathSync(options?: WhichOptions): Audit {
  return runSync(auditSearchPath(createSearchBeyondPath(options)));
}
