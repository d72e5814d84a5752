import type { Problem } from "../../diagnose/mod.ts";
import {
  groupOf,
  GROUPS,
  type ProblemGroup,
} from "../../analysis/problems/codes.ts";
import { printable } from "../../core/text/printable.ts";
import type { ShellExplanation } from "../shell/shell_meaning.ts";
import { candidateTable } from "./candidate_table.ts";
import {
  counted,
  type Label,
  labelled,
  problemText,
  type Screen,
} from "./problem_text.ts";

/** With the answer and the table, this fills a screen of 24 lines. */
const MAX_PROBLEM_LINES = 13;

interface Shown {
  readonly problem: Problem;
  readonly label: Label;
  readonly order: number;
}

/** A code's label and place, but for what depends on this lookup. */
function shownAs(problem: Problem, found: ShellExplanation): Shown {
  const group = groupOf(problem.code);
  const as = ({ label, order }: ProblemGroup) => ({ problem, label, order });
  if (found.path === undefined) {
    const first = found.problems.find((it) =>
      groupOf(it.code) !== GROUPS.comparison
    );
    return as(
      problem === first && group !== GROUPS.shell ? GROUPS.fault : group,
    );
  }
  if (group !== GROUPS.fault) return as(group);
  const isSkipped = found.candidates.some((it) =>
    it.path === problem.subject && it.verdict !== "match"
  );
  if (isSkipped && (found.starts || found.fallsBackTo)) {
    return as(GROUPS.remark);
  }
  return as(found.starts || found.shell || isSkipped ? GROUPS.warning : group);
}

function answerOf(found: ShellExplanation, { paint }: Screen): string {
  const { path, links, starts, fallsBackTo, shell, hashed } = found;
  if (shell) {
    return shell.kind === "alias" ? "an alias" : `a shell ${shell.kind}`;
  }
  if (hashed) {
    return printable(hashed) + " " +
      paint("red", "(stale in bash's hash table)");
  }
  if (path === undefined) return paint("red", "not found");
  const chain = [path, ...links].map(printable).join(" -> ");
  if (starts) return chain;
  const instead = fallsBackTo ? `, so ${printable(fallsBackTo)} runs` : "";
  return `${chain} ${paint("red", "cannot start")}${instead}`;
}

function headline(found: ShellExplanation, screen: Screen): string {
  const title = screen.paint("bold", printable(found.name));
  return `${title}: ${answerOf(found, screen)}\n`;
}

/** Indents an alias's or a function's definition, and cuts a long one short. */
function definition(text: string | undefined, { verbose }: Screen): string {
  const lines = text?.split("\n") ?? [];
  const shown = verbose || lines.length <= 6
    ? lines
    : [...lines.slice(0, 5), "... (see --verbose)"];
  return shown.map((line) => `  ${printable(line.replaceAll("\t", "  "))}\n`)
    .join("");
}

/** The causes, warnings and notes, as many as fit on a screen. The comparison with the terminal goes first. */
function problemLines(
  found: ShellExplanation,
  screen: Screen,
  withNotes = true,
): string[] {
  const problems = found.problems.map((it) => shownAs(it, found))
    .filter(({ label }) => withNotes || label !== "note")
    .sort((a, b) => a.order - b.order);
  const alwaysShown = problems[0]?.order === GROUPS.comparison.order ? 2 : 1;
  const texts: string[] = [];
  let room = screen.verbose ? Infinity : MAX_PROBLEM_LINES;
  for (const { problem, label } of problems) {
    const text = problemText(label, problem, screen);
    room -= text.split("\n").length - 1;
    if (room < 0 && texts.length >= alwaysShown) {
      const more = `  and ${
        problems.length - texts.length
      } more (see --verbose)`;
      return [...texts, `${screen.paint("dim", more)}\n`];
    }
    texts.push(text);
  }
  return texts;
}

/** The answer, then each cause with its fix, then the paths tried. `sameFile` holds the matches that repeat an earlier one. */
export function explanationText(
  found: ShellExplanation,
  sameFile: ReadonlySet<string>,
  screen: Screen,
): string {
  const { problems, suggestions, shell, hashed } = found;
  const lines = problemLines(found, screen);
  const notInstalled = problems.some(({ code }) => code === "not-installed");
  if (notInstalled && suggestions.length > 0) {
    const hint = `similar names: ${suggestions.join(", ")}`;
    lines.push(labelled("hint", hint, screen));
  }
  function statusOf(path: string): string {
    if (sameFile.has(path)) return "same file";
    if (path === found.path && !found.starts) return "cannot start";
    if (shell) return `behind the ${shell.kind}`;
    if (hashed) return path === hashed ? "remembered" : "not reached";
    if (path === found.path) return "runs";
    return path === found.fallsBackTo ? "runs instead" : "shadowed";
  }
  const table = shell && found.path === undefined && !screen.verbose
    ? ""
    : candidateTable(found.candidates, statusOf, screen);
  return headline(found, screen) + definition(shell?.text, screen) +
    lines.join("") + table;
}

/** The text of `--check`. A command that will run shows no notes, so that it usually takes one line. */
export function checklistText(
  all: readonly ShellExplanation[],
  failing: readonly ShellExplanation[],
  screen: Screen,
): string {
  const texts = all.map((found) => {
    const withNotes = screen.verbose || failing.includes(found);
    return headline(found, screen) +
      problemLines(found, screen, withNotes).join("");
  });
  const total = counted(all.length, "command");
  const summary = `${failing.length} of ${total} will not run\n`;
  return texts.join("") + (failing.length > 0 ? summary : "");
}
