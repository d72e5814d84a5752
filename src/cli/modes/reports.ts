import { InstallFinder } from "../../analysis/advice/find_installed.ts";
import { stubProblem } from "../../analysis/installs/stubs/mod.ts";
import { checkStart } from "../../analysis/start/check_start.ts";
import {
  createSearchBeyondPath,
  runSearchBeyondPath,
} from "../../api/search_beyond_path.ts";
import { auditWithCommands } from "../../diagnose/audit.ts";
import { explainName, type Explanation } from "../../diagnose/explanation.ts";
import { fileIdentity } from "../../core/port/calls.ts";
import { run, runSync } from "../../core/port/task.ts";
import { findCommands } from "../../core/resolver/commands.ts";
import type { WhichOptions } from "../../core/resolver/which_options.ts";
import type { Search } from "../../core/resolver/search.ts";
import { auditsPath } from "../arguments.ts";
import { statusFor } from "../exit_status.ts";
import { type Invocation, isQuiet, pathEnd } from "../invocation.ts";
import { auditText } from "../output/audit_text.ts";
import { checklistText, explanationText } from "../output/explanation_text.ts";
import type { Screen } from "../output/problem_text.ts";
import type { Output } from "../output/terminal.ts";
import type { Definitions } from "../shell/definitions.ts";
import { type ShellExplanation, withShell } from "../shell/shell_meaning.ts";
import { expandName } from "./gnu_paths.ts";
import { warnOfSlowCalls } from "./slow_calls.ts";
import { comparedWithProcess } from "./terminal_note.ts";

export { locate } from "./locate_mode.ts";

/** The options of a report. It reads every PATH entry, so it warns of one that does not answer. */
function reportOptions(invocation: Invocation, output: Output): WhichOptions {
  const { options } = invocation;
  return isQuiet(invocation) ? options : warnOfSlowCalls(options, output.warn);
}

function screenOf({ flags }: Invocation, output: Output): Screen {
  const width = output.isTerminal()
    ? globalThis.process.stdout.columns || 80
    : Infinity;
  return { paint: output.paint, width, verbose: flags.has("verbose") };
}

/** The matches that are the same file as an earlier one, as `/bin/sh` is `/usr/bin/sh`. */
function sameFileMatches(
  { host }: Search,
  { path, shadowed }: Explanation,
): Set<string> {
  const seen = new Set<string>(), sameFile = new Set<string>();
  for (const match of path === undefined ? [] : [path, ...shadowed]) {
    const facts = host.inspectSync(match);
    const identity = runSync(fileIdentity(host, match, facts));
    if (seen.has(identity)) sameFile.add(match);
    seen.add(identity);
  }
  return sameFile;
}

/** Sets SHELL to the calling shell, so that fixes are written for it and not for the login shell. */
function inShell(
  options: WhichOptions,
  shell: string | undefined,
): WhichOptions {
  if (shell === undefined) return options;
  if (options.env) return { ...options, env: { ...options.env, SHELL: shell } };
  const { host } = createSearchBeyondPath(options);
  const env = (name: string, optional?: boolean) =>
    name === "SHELL" ? shell : host.env(name, optional);
  return { ...options, host: { ...host, env } };
}

/** Explains each name, and prints the JSON if that is asked for. */
async function explainEach(
  invocation: Invocation,
  output: Output,
  definitions: Definitions,
): Promise<{ search: Search; found: ShellExplanation[] }> {
  const { names, flags, compare } = invocation;
  const options = inShell(reportOptions(invocation, output), definitions.shell);
  const search = createSearchBeyondPath(options);
  // Ignore bash's hash table under another PATH or other rules.
  if (flags.has("path") || search.rulesName !== "bash") {
    definitions.hashed.clear();
  }
  const finder = new InstallFinder(search, compare ? "terminal" : "explain");
  const found: ShellExplanation[] = [];
  for (const name of names) {
    const explanation = await run(
      explainName(search, expandName(search, name), finder),
    );
    const compared = compare
      ? await comparedWithProcess(explanation, compare)
      : explanation;
    found.push(withShell(search, compared, definitions));
  }
  if (flags.has("json")) {
    output.json(found.map((it) => ({ ...it, path: it.path ?? null })));
  }
  return { search, found };
}

export async function explain(
  invocation: Invocation,
  output: Output,
  definitions: Definitions,
): Promise<number> {
  const { search, found } = await explainEach(invocation, output, definitions);
  if (!invocation.flags.has("json")) {
    const screen = screenOf(invocation, output);
    const texts = found.map((it) =>
      explanationText(it, sameFileMatches(search, it), screen)
    );
    output.write(texts.join("\n"));
  }
  const missing = found.filter((it) => it.path === undefined && !it.shell);
  return statusFor(missing.length, invocation);
}

/** Whether a command passes `--doctor`. A stub does not: it starts, but the program that it stands for is missing. */
function willRun(search: Search, found: ShellExplanation): boolean {
  if (found.shell) return true;
  if (!found.starts) return false;
  const path = found.path!;
  return !runSync(stubProblem(search, path)) &&
    !runSync(checkStart(search, [path])).stubInterpreter;
}

async function checkCommands(
  invocation: Invocation,
  output: Output,
  definitions: Definitions,
): Promise<number> {
  const { search, found } = await explainEach(invocation, output, definitions);
  const failing = found.filter((it) => !willRun(search, it));
  if (!invocation.flags.has("json")) {
    output.write(checklistText(found, failing, screenOf(invocation, output)));
  }
  return failing.length > 0 ? 1 : 0;
}

async function checkPath(
  invocation: Invocation,
  output: Output,
): Promise<number> {
  const options = reportOptions(invocation, output);
  const { audit, shadowing } = await runSearchBeyondPath(
    options,
    auditWithCommands,
  );
  if (invocation.flags.has("json")) output.json(audit);
  else {
    const { syntax } = createSearchBeyondPath(options);
    const screen = screenOf(invocation, output);
    output.write(auditText(audit, shadowing, syntax, screen));
  }
  return audit.problems.some(({ severity }) => severity === "warning") ? 1 : 0;
}

export function doctor(
  invocation: Invocation,
  output: Output,
  definitions: Definitions,
): Promise<number> {
  return auditsPath(invocation)
    ? checkPath(invocation, output)
    : checkCommands(invocation, output, definitions);
}

export function list(invocation: Invocation, output: Output): number {
  const { names, options, flags } = invocation;
  const globs = names.length > 0 ? names : undefined;
  const commands = runSync(
    findCommands(createSearchBeyondPath(options), globs),
  );
  if (flags.has("json")) output.json(commands);
  else {
    const paths = commands.flatMap(({ path, shadowed }) =>
      flags.has("all") ? [path, ...shadowed] : path
    );
    output.write(
      paths.map((path) => output.shown(path) + pathEnd(invocation)).join(""),
    );
  }
  return commands.length > 0 ? 0 : 1;
}
