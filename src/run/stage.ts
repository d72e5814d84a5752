import process from "node:process";
import { optionalEnv } from "../hosts/file_host.ts";
import { checkValue, FUNCTION, STRING } from "../core/input/validate.ts";
import { painter } from "../core/text/colour.ts";
import { ciProvider } from "./ci.ts";
import { type Fold, FOLDS } from "./folds.ts";
import { safeForLog } from "../core/text/ci_commands.ts";
import { checkOutput } from "./lost_output.ts";
import { sharedState } from "./shared_state.ts";
import { write } from "./streams.ts";

interface FoldState {
  /** Most services cannot nest folds, so at most one is open. */
  open?: { fold: Fold; id: string; endsItself: boolean };
  count: number;
}

const foldState = () => sharedState<FoldState>("folds", () => ({ count: 0 }));

function banner(title: string): string {
  const { isTTY, columns } = process.stdout;
  const width = (isTTY && columns) || Number(optionalEnv("COLUMNS")) || 80;
  const room = Math.min(width, 1000) - [...title].length - 4;
  const line = `== ${title} ${"=".repeat(Math.max(2, room))}`;
  return `${painter(isTTY === true, optionalEnv)("bold", line)}\n`;
}

export function closeFold(failed: boolean): void {
  const state = foldState(), { open } = state;
  if (open) write("stdout", open.fold.close(open.id, failed));
  state.open = undefined;
}

/**
 * Prints a terminal-wide banner on stdout. On GitHub Actions, GitLab, Azure
 * Pipelines and Buildkite it also folds the log, up to the next stage or the
 * end of `script`.
 *
 * On Deno it needs `--allow-env` to recognise the CI service. Without that it
 * does not prompt, and prints only the banner.
 *
 * @example
 * ```ts
 * import { script, stage } from "which-ts/run";
 *
 * await script(() => stage("Build"));
 * ```
 *
 * @param title The text of the banner.
 * @returns A promise that resolves once the banner is written.
 * @throws {TypeError} If the title is not a string.
 */
export function stage(title: string): Promise<void>;
/**
 * Prints a terminal-wide banner on stdout, and runs `body`. On GitHub Actions,
 * GitLab, Azure Pipelines and Buildkite it also folds the log of `body`.
 *
 * On Deno it needs `--allow-env` to recognise the CI service. Without that it
 * does not prompt, and prints only the banner.
 *
 * @example
 * ```ts
 * import { stage, tool } from "which-ts/run";
 *
 * await stage("Versions", () => tool("node")("--version"));
 * ```
 *
 * @param title The text of the banner.
 * @param body The work of this stage. It may be async.
 * @returns What `body` returns.
 * @throws What `body` throws, or a `TypeError` if an argument has the wrong
 * type.
 */
export function stage<T>(
  title: string,
  body: () => T | PromiseLike<T>,
): Promise<T>;
export async function stage<T>(
  title: string,
  body?: () => T | PromiseLike<T>,
): Promise<T | void> {
  checkValue("The title", title, STRING);
  if (body !== undefined) checkValue("The stage's body", body, FUNCTION);
  const text = safeForLog(title);
  const state = foldState();
  if (!state.open?.endsItself) closeFold(false);
  const provider = ciProvider();
  const fold = !state.open && provider && FOLDS[provider];
  const own = fold &&
    { fold, id: `stage_${process.pid}_${++state.count}`, endsItself: !!body };
  if (own) state.open = own;
  write("stdout", (own ? own.fold.open(text, own.id) : "") + banner(text));
  if (!body) return await checkOutput();
  let failed = true;
  try {
    const result = await body();
    await checkOutput();
    failed = false;
    return result;
  } finally {
    if (state.open === own) closeFold(failed);
  }
}
