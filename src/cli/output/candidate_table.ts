import type { Candidate } from "../../core/resolver/lookup.ts";
import { printable } from "../../core/text/printable.ts";
import { addToGroup } from "../../core/util/groups.ts";
import { counted, type Screen } from "./problem_text.ts";
import { sourceText } from "./source_text.ts";

const MAX_ROWS = 6;

/** The table's rows. A directory that has none of several extensions gets one row for all. */
function rowsOf(candidates: readonly Candidate[]): Candidate[] {
  const places = new Map<string, Candidate[]>();
  for (const candidate of candidates) {
    const { path, source } = candidate;
    const key = JSON.stringify(source) +
      (source.kind === "local-bin" ? path.replace(/[^\\/]*$/, "") : "");
    addToGroup(places, key, candidate);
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

/** The table of the paths that were tried. `statusOf` gives the word for a match, such as "shadowed". */
export function candidateTable(
  candidates: readonly Candidate[],
  statusOf: (path: string) => string,
  { paint, verbose }: Screen,
): string {
  const all = rowsOf(candidates);
  const present = all.filter((it) => verbose || it.verdict !== "missing");
  const folded = all.length - present.length;
  const answer = present.find((it) => it.verdict === "match");
  const shown = present.filter((it, i) =>
    verbose || i < MAX_ROWS || it === answer
  );
  const rows = shown.map(({ source, verdict, path }) => ({
    source: sourceText(source),
    verdict: verdict === "match"
      ? statusOf(path)
      : verdict.replaceAll("-", " "),
    path: printable(path),
  }));
  const width = (column: "source" | "verdict") =>
    rows.reduce((widest, row) => Math.max(widest, row[column].length), 0);
  const [sourceWidth, verdictWidth] = [width("source"), width("verdict")];
  const lines = rows.map(({ source, verdict, path }) => {
    const cells = [source.padEnd(sourceWidth), verdict.padEnd(verdictWidth)];
    const line = [...cells, path].join("  ");
    if (verdict.startsWith("runs")) return paint("green", line);
    const dull = verdict === "missing" || verdict === "same file";
    return paint(dull ? "dim" : "yellow", line);
  });
  if (shown.length < present.length) {
    lines.push(
      paint("dim", `and ${present.length - shown.length} more (see --verbose)`),
    );
  }
  const other = rows.length > 0 ? "other " : "";
  // Count the missing ones, unless the name is a path, which the cause has named already.
  if (folded > 0 && all[0].source.kind !== "explicit") {
    const directories = counted(
      folded,
      `${other}directory`,
      `${other}directories`,
    );
    lines.push(paint("dim", `nothing in ${directories} (see --verbose)`));
  }
  return lines.map((line) => `  ${line}\n`).join("");
}
