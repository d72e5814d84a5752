import type { Explanation, Problem } from "../diagnose/mod.ts";
import type { Candidate } from "../resolver/lookup.ts";
import type { Paint } from "../text/colour.ts";
import { addTo } from "../text/groups.ts";
import { printable } from "../text/printable.ts";
import { sourceText } from "./source_text.ts";

export function problemText(
  label: string,
  problem: Problem,
  paint: Paint,
): string {
  return `${paint("yellow", `${label}:`)} ${printable(problem.message)}\n` +
    `${paint("bold", "fix:".padStart(label.length + 1))} ${
      printable(problem.fix)
    }\n`;
}

/** With several extensions, a directory that has none of them gets one row. */
function rowsOf(candidates: readonly Candidate[]): Candidate[] {
  const places = new Map<string, Candidate[]>();
  for (const candidate of candidates) {
    const { path, source } = candidate;
    const key = JSON.stringify(source) +
      (source.kind === "local-bin" ? path.replace(/[^\\/]*$/, "") : "");
    addTo(places, key, candidate);
  }
  return [...places.values()].flatMap((tried) => {
    const present = tried.filter(({ verdict }) => verdict !== "missing");
    if (present.length > 0) return present;
    const [first] = tried;
    if (tried.length === 1) return first;
    const common = tried.reduce((prefix, { path }) => {
      while (!path.startsWith(prefix)) prefix = prefix.slice(0, -1);
      return prefix;
    }, first.path);
    return { ...first, path: `${common}*` };
  });
}

export function explanationText(
  explanation: Explanation,
  paint: Paint,
): string {
  const { name, path, links, candidates, problems } = explanation;
  const rows = rowsOf(candidates).map((candidate) => ({
    source: sourceText(candidate.source),
    verdict: candidate.verdict !== "match"
      ? candidate.verdict.replaceAll("-", " ")
      : candidate.path === path
      ? "runs"
      : "shadowed",
    path: printable(candidate.path),
  }));
  const width = (column: "source" | "verdict") =>
    rows.reduce((widest, row) => Math.max(widest, row[column].length), 0);
  const [sourceWidth, verdictWidth] = [width("source"), width("verdict")];
  const table = rows.map((row) => {
    const line = `${row.source.padEnd(sourceWidth)}  ${
      row.verdict.padEnd(verdictWidth)
    }  ${row.path}`;
    const style = row.verdict === "missing"
      ? "dim"
      : row.verdict === "runs"
      ? "green"
      : "yellow";
    return `  ${paint(style, line)}\n`;
  });
  const outcome = path === undefined
    ? paint("red", "not found")
    : [path, ...links].map(printable).join(" -> ");
  const label = path === undefined ? "cause" : "warning";
  return `${paint("bold", printable(name))}: ${outcome}\n${table.join("")}` +
    problems.map((problem) => problemText(label, problem, paint)).join("");
}
