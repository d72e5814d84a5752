import { optionalEnv } from "../../hosts/file_host.ts";
import { checkValue, FUNCTION, STRING } from "../../core/input/validate.ts";
import { painter } from "../../core/text/colour.ts";
import { type CiProvider, ciProvider } from "./ci.ts";
import { safeForLog } from "../../core/text/ci_commands.ts";
import { process } from "../../system/runtime/process.ts";
import { sharedState } from "../../system/runtime/shared_state.ts";
import { write } from "./streams.ts";

/** The log lines that open and close a folded section. */
interface Fold {
  open(title: string, id: string): string;
  close(id: string, failed: boolean): string;
}

const seconds = (): number => Math.floor(Date.now() / 1000);

const FOLDS: Readonly<Partial<Record<CiProvider, Fold>>> = {
  // GitHub decodes `%0A` in a title to a line break.
  github: {
    open: (title) => `::group::${title.replaceAll("%", "%25")}\n`,
    close: () => "::endgroup::\n",
  },
  azure: {
    open: (title) => `##[group]${title}\n`,
    close: () => "##[endgroup]\n",
  },
  gitlab: {
    open: (title, id) =>
      `\x1b[0Ksection_start:${seconds()}:${id}[collapsed=true]\r\x1b[0K${title}\n`,
    close: (id) => `\x1b[0Ksection_end:${seconds()}:${id}\r\x1b[0K\n`,
  },
  // A Buildkite section ends where the next begins. `^^^ +++` unfolds the last one.
  buildkite: {
    open: (title) => `--- ${title}\n`,
    close: (_, failed) => failed ? "^^^ +++\n" : "",
  },
};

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
  if (!body) return;
  let failed = true;
  try {
    const result = await body();
    failed = false;
    return result;
  } finally {
    if (state.open === own) closeFold(failed);
  }
}
