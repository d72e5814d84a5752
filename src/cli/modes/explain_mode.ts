import { InstallFinder } from "../../analysis/advice/find_installed.ts";
import { createSearchBeyondPath } from "../../api/search_beyond_path.ts";
import { explainName, type Explanation } from "../../diagnose/explanation.ts";
import { fileIdentity } from "../../core/port/calls.ts";
import { run, runSync } from "../../core/port/task.ts";
import type { WhichOptions } from "../../core/resolver/which_options.ts";
import type { Search } from "../../core/resolver/search.ts";
import { statusFor } from "../exit_status.ts";
import type { Invocation } from "../invocation.ts";
import { explanationText } from "../output/explanation_text.ts";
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

/** Explains each name, and prints the JSON if that is asked for. */
export async function explainEach(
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
  const explainFile = (name: string) =>
    run(explainName(search, expandName(search, name), finder));
  const found: ShellExplanation[] = [];
  for (const name of names) {
    const explanation = await explainFile(name);
    const compared = compare
      ? await comparedWithProcess(explanation, compare)
      : explanation;
    const own = withShell(search, compared, definitions);
    const targetName = aliasTarget(name, definitions);
    const target = targetName && await explainFile(targetName);
    found.push(
      target && !willRun(search, target)
        ? { ...own, problems: brokenAliasProblems(name, target) }
        : own,
    );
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
    output.report(texts.join("\n"));
  }
  return statusFor(found.filter((it) => !willStart(it)).length, invocation);
}
