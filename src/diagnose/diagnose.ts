import {
  createSearchBeyondPath,
  runSearchBeyondPath,
} from "../api/search_beyond_path.ts";
import { nameList } from "../core/input/names.ts";
import { WHICH_OPTIONS } from "../core/input/option_checks.ts";
import { runSync } from "../core/port/task.ts";
import type { WhichOptions } from "../core/resolver/which_options.ts";
import { type Audit, auditSearchPath } from "./audit.ts";
import { explainAlternatives, type Explanation } from "./explanation.ts";

/**
 * Explains why a command is not found, or why the file that is found cannot
 * start, and how to fix that.
 *
 * It runs nothing that it finds. Given a list, it explains the name that
 * `which` picks, or on a miss gives the causes that it knows for any of the
 * names.
 *
 * On Deno, give it `--allow-env --allow-read --allow-sys`. With only a lookup's
 * permissions it skips what it may not read beyond PATH, and does not prompt.
 * To read the Windows registry it also needs `--allow-run`, and write access to
 * the temporary directory.
 *
 * @example
 * ```ts
 * import { explain } from "which-ts/diagnose";
 *
 * const { problems } = await explain("ndoe");
 * for (const { message, fix } of problems) console.log(`${message}: ${fix}`);
 * ```
 *
 * @param name A command's name or path, or a list of alternatives in order of
 * preference.
 * @param options Where and how to search. With `appPaths`, a program in the
 * Windows registry's App Paths is a match, as on the command line.
 * @returns Plain data: the `path`, whether it `starts`, the `problems` with
 * their fixes, and every path that was tried. A miss is an answer, not an
 * error.
 * @throws {TypeError} If an argument has the wrong type, or an option is
 * unknown.
 */
export function explain(
  name: string | readonly string[],
  options?: WhichOptions & { readonly appPaths?: boolean | undefined },
): Promise<Explanation> {
  return runSearchBeyondPath(
    options,
    (search) => explainAlternatives(search, nameList(name)),
  );
}

/**
 * Explains why a command is not found, or why the file that is found cannot
 * start, and how to fix that. It blocks until it has the answer.
 *
 * It runs nothing that it finds. Given a list, it explains the name that
 * `which` picks, or on a miss gives the causes that it knows for any of the
 * names.
 *
 * On Deno, give it `--allow-env --allow-read --allow-sys`. With only a lookup's
 * permissions it skips what it may not read beyond PATH, and does not prompt.
 * To read the Windows registry it also needs `--allow-run`, and write access to
 * the temporary directory.
 *
 * @example
 * ```ts
 * import { explainSync } from "which-ts/diagnose";
 *
 * const { problems } = explainSync("ndoe");
 * for (const { message, fix } of problems) console.log(`${message}: ${fix}`);
 * ```
 *
 * @param name A command's name or path, or a list of alternatives in order of
 * preference.
 * @param options Where and how to search. With `appPaths`, a program in the
 * Windows registry's App Paths is a match, as on the command line.
 * @returns Plain data: the `path`, whether it `starts`, the `problems` with
 * their fixes, and every path that was tried. A miss is an answer, not an
 * error.
 * @throws {TypeError} If an argument has the wrong type, or an option is
 * unknown.
 */
export function explainSync(
  name: string | readonly string[],
  options?: WhichOptions & { readonly appPaths?: boolean | undefined },
): Explanation {
  return runSync(
    explainAlternatives(createSearchBeyondPath(options), nameList(name)),
  );
}

/**
 * Checks PATH itself. It reports entries that are missing, repeated, empty,
 * relative, world-writable or unexpanded, and commands that hide others.
 *
 * On Deno, give it `--allow-env --allow-read --allow-sys`. With only a lookup's
 * permissions it skips what it may not read beyond PATH, and does not prompt.
 *
 * @example
 * ```ts
 * import { auditPath } from "which-ts/diagnose";
 *
 * const { problems } = await auditPath();
 * for (const { severity, message } of problems) console.log(severity, message);
 * ```
 *
 * @param options The PATH or environment to check, and the rules to apply.
 * @returns The `entries` as they are written, and the `problems`, each with a
 * `severity` and a `fix`.
 * @throws {TypeError} If an argument has the wrong type, or an option is
 * unknown.
 */
export function auditPath(options?: WhichOptions): Promise<Audit> {
  return runSearchBeyondPath(options, auditSearchPath, WHICH_OPTIONS);
}

/**
 * Checks PATH itself. It reports entries that are missing, repeated, empty,
 * relative, world-writable or unexpanded, and commands that hide others. It
 * blocks until it has the answer.
 *
 * On Deno, give it `--allow-env --allow-read --allow-sys`. With only a lookup's
 * permissions it skips what it may not read beyond PATH, and does not prompt.
 *
 * @example
 * ```ts
 * import { auditPathSync } from "which-ts/diagnose";
 *
 * const { problems } = auditPathSync();
 * for (const { severity, message } of problems) console.log(severity, message);
 * ```
 *
 * @param options The PATH or environment to check, and the rules to apply.
 * @returns The `entries` as they are written, and the `problems`, each with a
 * `severity` and a `fix`.
 * @throws {TypeError} If an argument has the wrong type, or an option is
 * unknown.
 */
export function auditPathSync(options?: WhichOptions): Audit {
  return runSync(
    auditSearchPath(createSearchBeyondPath(options, WHICH_OPTIONS)),
  );
}
