import { createSearchBeyondPath } from "../../api/search_beyond_path.ts";
import { runSync } from "../../core/port/task.ts";
import { findCandidates, findFirst } from "../../core/resolver/find.ts";
import type { Candidate } from "../../core/resolver/lookup.ts";
import {
  describeCandidate,
  nearMissesIn,
} from "../../core/resolver/which_error.ts";
import { quoted } from "../../core/text/printable.ts";
import { statusFor } from "../exit_status.ts";
import { type Invocation, pathEnd, runnerNote } from "../invocation.ts";
import { sourceText } from "../output/source_text.ts";
import type { Output } from "../output/terminal.ts";
import type { Definitions } from "../shell/definitions.ts";
import {
  type AliasUse,
  type Answer,
  answerAll,
  type Meaning,
} from "./answers.ts";
import { expandName, type ShownMatch } from "./gnu_paths.ts";

/** The near misses on the way to the answer: all of them, unless the search stopped at a match. */
function nearMisses(name: string, { options, flags }: Invocation): Candidate[] {
  const search = createSearchBeyondPath(options);
  const extent = flags.has("all") ? "all" : "first";
  return nearMissesIn(
    runSync(findCandidates(search, expandName(search, name), extent)),
  );
}

function missLine(name: string, invocation: Invocation): string {
  const { runner, options, flags } = invocation;
  const line = `${quoted(name)} not found`;
  const fromRunner = runner &&
    runSync(
      findFirst(createSearchBeyondPath({ ...options, path: runner.path }), [
        name,
      ]),
    );
  if (fromRunner) {
    return `${line} on your PATH (${runner.name} adds ${fromRunner})`;
  }
  const [first] = flags.has("verbose") ? [] : nearMisses(name, invocation);
  const why = first ? ` (${describeCandidate(first)})` : "";
  return `${line}${why}; try --explain`;
}

function asJson(answer: Answer, invocation: Invocation): object {
  const plain = ({ matches, ...rest }: Meaning) => ({
    ...rest,
    path: matches[0]?.path ?? null,
    matches: matches.map(({ path, source }) => ({ path, source })),
  });
  const { name, found, aliases, meaning } = answer;
  return {
    ...plain(meaning ?? { name, builtin: false, matches: [] }),
    found,
    aliases: aliases.map((use) => ({
      ...use,
      commands: use.commands.map(plain),
    })),
    nearMisses: meaning ? nearMisses(name, invocation) : [],
  };
}

function printer(output: Output, verbose: boolean, end: string) {
  // Shell code keeps its lines and tabs.
  const code = (text: string, indent: string) =>
    text.replace(/[^\t\n]+/g, output.shown).split("\n")
      .map((line) => `${indent}${line}\n`).join("");
  const file = ({ shown, source }: ShownMatch) =>
    output.shown(shown) + (verbose ? ` (from ${sourceText(source)})` : "") +
    end;
  const meaning = (it: Meaning, indent = "") =>
    (it.function === undefined ? "" : code(it.function, indent)) +
    (it.builtin ? code(`${it.name}: shell builtin`, indent) : "") +
    it.matches.map((match) => indent + file(match)).join("");
  const alias = (use: AliasUse) =>
    code(use.text, "") + use.commands.map((it) => meaning(it, "\t")).join("");
  return { meaning, alias };
}

/** The default mode. Returns the exit status. */
export function lookup(
  invocation: Invocation,
  shell: Definitions,
  output: Output,
): number {
  const { flags, runner } = invocation;
  const { answers, aliases } = answerAll(invocation, shell);
  const missing = answers.filter((it) => !it.found);
  const status = statusFor(missing.length, invocation);
  if (flags.has("silent")) return status;
  if (flags.has("json")) {
    output.json(answers.map((answer) => asJson(answer, invocation)));
    return status;
  }
  const verbose = flags.has("verbose");
  const text = printer(output, verbose, pathEnd(invocation));
  if (verbose && runner) output.warn(runnerNote(runner));
  output.write(aliases.map(text.alias).join(""));
  for (const { name, meaning, found } of answers) {
    if (!meaning) continue;
    for (const miss of verbose ? nearMisses(name, invocation) : []) {
      output.warn(
        `${describeCandidate(miss)} (from ${sourceText(miss.source)})`,
      );
    }
    output.write(text.meaning(meaning));
    if (!found && !flags.has("quiet")) output.warn(missLine(name, invocation));
  }
  return status;
}
