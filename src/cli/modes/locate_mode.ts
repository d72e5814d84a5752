import {
  createSearchBeyondPath,
  runSearchBeyondPath,
} from "../../api/search_beyond_path.ts";
import { runSync, type Task } from "../../core/port/task.ts";
import { findAll } from "../../core/resolver/find.ts";
import type { Search } from "../../core/resolver/search.ts";
import { dependsOnCwd } from "../../diagnose/launch_notes.ts";
import { LOCATE_OPTIONS } from "../../locate/locate_options.ts";
import type { Located } from "../../analysis/installs/located.ts";
import { selectPrograms } from "../../locate/selection.ts";
import type { Trace } from "../../locate/trace.ts";
import { quoted } from "../../core/text/printable.ts";
import { statusFor } from "../exit_status.ts";
import {
  envWithoutRunner,
  type Invocation,
  isQuiet,
  pathEnd,
} from "../invocation.ts";
import { sourceText } from "../output/source_text.ts";
import type { Output } from "../output/terminal.ts";
import { expandName } from "./gnu_paths.ts";

const MAX_PASSED_OVER = 5;

/** A match as we print it. Its `env` holds only PATH, and that only if the program needs another. */
function withChangedPath(
  { path, source, env: { PATH } }: Located,
  given: string | undefined,
): Located {
  return { path, source, env: PATH === given ? {} : { PATH } };
}

interface Answer {
  readonly matches: readonly Located[];
  readonly shellFailure: string | undefined;
}

async function findMatches(
  name: string,
  invocation: Invocation,
  trace: Trace,
): Promise<Answer> {
  const { options, flags } = invocation;
  const loginShell = flags.has("login-shell");
  const env = options.env ?? envWithoutRunner(invocation);
  const limit = flags.has("all") ? Infinity : 1;
  const own = { ...options, safe: true, loginShell, env };
  function* find(search: Search): Task<Answer> {
    const { found, programs } = yield* selectPrograms(
      search,
      name,
      limit,
      trace,
    );
    return {
      matches: found.map((it) => withChangedPath(it, search.env("PATH"))),
      shellFailure: programs.shellFailure,
    };
  }
  if (!loginShell) {
    return runSync(find(createSearchBeyondPath(own, LOCATE_OPTIONS)));
  }
  // Load it only now, since only a shell needs to be ended at Ctrl-C.
  const { untilInterrupted } = await import("./interrupt.ts");
  return await untilInterrupted((signal) =>
    runSearchBeyondPath({ ...own, signal }, find, LOCATE_OPTIONS)
  );
}

function lineOf(
  { path, source, env }: Located,
  invocation: Invocation,
  trace: Trace,
  output: Output,
): string {
  if (!invocation.flags.has("verbose")) {
    return output.shown(path) + pathEnd(invocation);
  }
  const variables = Object.entries(env).map(([name, value]) =>
    `  with ${name}=${output.shown(value)}\n`
  );
  const isAlias = source.kind === "login-shell" && trace.aliases.has(path);
  const from = isAlias ? "an alias of the login shell" : sourceText(source);
  return `${output.shown(path)} (from ${from})\n${variables.join("")}`;
}

/** The lines that say what was passed over for a name that was not found. */
function missLines(
  name: string,
  { options, flags }: Invocation,
  trace: Trace,
): string[] {
  const search = createSearchBeyondPath(options);
  const unsafe = search.with({ safe: false, appPaths: false });
  const inCwd = runSync(findAll(unsafe, [name], []))
    .filter((match) => dependsOnCwd(search, match))
    .map(({ path }) => `${path} depends on the current directory`);
  const reasons = [...inCwd, ...trace.passedOver];
  const shown = flags.has("verbose")
    ? reasons
    : reasons.slice(0, MAX_PASSED_OVER);
  const more = reasons.length - shown.length;
  return [
    ...shown.map((reason) => `passed over: ${reason}`),
    ...more > 0 ? [`passed over ${more} more (see --verbose)`] : [],
    reasons.length > 0 || search.syntax.isPathLike(name)
      ? `found no ${quoted(name)} that can start; try --explain`
      : `found no ${
        quoted(name)
      } on PATH or where installers usually put one; try --explain --terminal`,
  ];
}

export async function locate(
  invocation: Invocation,
  output: Output,
): Promise<number> {
  const { names, flags, options } = invocation;
  const answers = [];
  for (const name of names) {
    const wanted = expandName(createSearchBeyondPath(options), name);
    const trace: Trace = { passedOver: new Set(), aliases: new Set() };
    const { matches, shellFailure } = await findMatches(
      wanted,
      invocation,
      trace,
    );
    const found = matches.length > 0;
    answers.push({ name, found, path: matches[0]?.path ?? null, matches });
    // Warn even of a hit, which may not be the one that the shell would have given.
    if (shellFailure && !isQuiet(invocation)) output.warn(shellFailure);
    if (flags.has("json")) continue;
    output.write(
      matches.map((it) => lineOf(it, invocation, trace, output)).join(""),
    );
    if (found || isQuiet(invocation)) continue;
    for (const line of missLines(wanted, invocation, trace)) output.warn(line);
  }
  if (flags.has("json")) output.json(answers);
  return statusFor(answers.filter((it) => !it.found).length, invocation);
}
