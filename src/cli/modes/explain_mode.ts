/** `--explain` and `--check`, which show the same explanations in two ways. */

import { InstallFinder } from "../../analysis/advice/find_installed.ts";
import { createSearchBeyondPath } from "../../api/search_beyond_path.ts";
import { explainName, type Explanation } from "../../diagnose/explanation.ts";
import { fileIdentity } from "../../core/port/calls.ts";
import { run, runSync } from "../../core/port/task.ts";
import { findAll } from "../../core/resolver/find.ts";
import type { WhichOptions } from "../../core/resolver/which_options.ts";
import type { Search } from "../../core/resolver/search.ts";
import { statusFor } from "../exit_status.ts";
import type { Invocation } from "../invocation.ts";
import { checklistText, explanationText } from "../output/explanation_text.ts";
import type { Output } from "../output/terminal.ts";
import { aliasTarget, brokenAliasProblems } from "../shell/alias_target.ts";
import type { Definitions } from "../shell/definitions.ts";
import { type ShellExplanation, withShell } from "../shell/shell_meaning.ts";
import { expandName } from "./gnu_paths.ts";
import { comparedWithProcess } from "./terminal_note.ts";
import { reportOptions, screenOf } from "./report_settings.ts";
import { willRun, willStart } from "./will_run.ts";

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

interface Explainer {
  readonly search: Search;
  /** Explains a name as the calling shell sees it. */
  explainWord(name: string, withNotes: boolean): Promise<ShellExplanation>;
}

function createExplainer(
  invocation: Invocation,
  output: Output,
  definitions: Definitions,
): Explainer {
  const { options, flags, compare } = invocation;
  const search = createSearchBeyondPath(inShell(options, definitions.shell));
  // Ignore bash's hash table under another PATH or other rules.
  if (flags.has("path") || search.rulesName !== "bash") {
    definitions.hashed.clear();
  }
  const finder = new InstallFinder(search, compare ? "terminal" : "explain");
  const watched = createSearchBeyondPath(reportOptions(invocation, output))
    .with({ appPaths: false });

  async function explainFile(given: string, withNotes: boolean) {
    const name = expandName(search, given);
    // Ask each directory async first, so that a dead mount gets named. The rest is sync, which saves about 7 ms.
    await run(findAll(watched, [name], []));
    return runSync(explainName(search, name, finder, withNotes));
  }

  async function explainWord(name: string, withNotes: boolean) {
    const explanation = await explainFile(name, withNotes);
    const compared = compare
      ? await comparedWithProcess(explanation, compare)
      : explanation;
    const own = withShell(search, compared, definitions);
    const targetName = aliasTarget(name, definitions);
    const target = targetName && await explainFile(targetName, true);
    return target && !willRun(search, target)
      ? { ...own, problems: brokenAliasProblems(name, target) }
      : own;
  }
  return { search, explainWord };
}

function asJson(found: readonly ShellExplanation[]): unknown {
  return found.map((it) => ({ ...it, path: it.path ?? null }));
}

export async function explain(
  invocation: Invocation,
  output: Output,
  definitions: Definitions,
): Promise<number> {
  const { search, explainWord } = createExplainer(
    invocation,
    output,
    definitions,
  );
  const found: ShellExplanation[] = [];
  for (const name of invocation.names) {
    found.push(await explainWord(name, true));
  }
  if (invocation.flags.has("json")) output.json(asJson(found));
  else {
    const screen = screenOf(invocation, output);
    const texts = found.map((it) =>
      explanationText(it, sameFileMatches(search, it), screen)
    );
    output.report(texts.join("\n"));
  }
  return statusFor(found.filter((it) => !willStart(it)).length, invocation);
}

/** `--check NAME...`, the gate that fails unless every command will run. */
export async function check(
  invocation: Invocation,
  output: Output,
  definitions: Definitions,
): Promise<number> {
  const { names, flags } = invocation;
  const { search, explainWord } = createExplainer(
    invocation,
    output,
    definitions,
  );
  const showsAll = flags.has("json") || flags.has("verbose");
  const found: ShellExplanation[] = [], failing: ShellExplanation[] = [];
  for (const name of names) {
    let explanation = await explainWord(name, showsAll);
    if (!willRun(search, explanation)) {
      // Only a command that fails shows its notes.
      if (!showsAll && explanation.path) {
        explanation = await explainWord(name, true);
      }
      failing.push(explanation);
    }
    found.push(explanation);
  }
  if (flags.has("json")) output.json(asJson(found));
  else {output.report(
      checklistText(found, failing, screenOf(invocation, output)),
    );}
  return failing.length > 0 ? 1 : 0;
}
