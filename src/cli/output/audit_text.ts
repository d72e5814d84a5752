import type { Audit, Finding } from "../../diagnose/mod.ts";
import type { Command } from "../../core/resolver/commands.ts";
import { dirname, type PathSyntax } from "../../core/rules/syntax.ts";
import { addToGroup } from "../../core/util/groups.ts";
import { counted, labelled, problemText, type Screen } from "./problem_text.ts";

const MAX_NAMED = 5;

/** An entry has one fix, which follows the last of its warnings. */
function findingText(
  finding: Finding,
  next: Finding | undefined,
  screen: Screen,
): string {
  const place = finding.index === undefined
    ? ""
    : `entry ${finding.index + 1}: `;
  const message = place + finding.message;
  const isLast = finding.index === undefined || finding.index !== next?.index;
  return finding.severity === "warning" && isLast
    ? problemText("warning", { ...finding, message }, screen)
    : labelled(finding.severity, message, screen);
}

/** One line for each directory that hides commands of another. */
function shadowNotes(
  commands: readonly Command[],
  syntax: PathSyntax,
  screen: Screen,
): string[] {
  const directoryOf = (path: string) => dirname(syntax, path);
  const groups = new Map<string, string[]>();
  for (const { name, path, shadowed } of commands) {
    for (const hidden of new Set(shadowed.map(directoryOf))) {
      addToGroup(groups, `${directoryOf(path)}\0${hidden}`, name);
    }
  }
  return [...groups].sort(([a], [b]) => a < b ? -1 : 1).map(([key, names]) => {
    const [winner, hidden] = key.split("\0");
    const named = screen.verbose ? names : names.slice(0, MAX_NAMED);
    const more = names.length > named.length
      ? ` and ${names.length - named.length} more (see --verbose)`
      : "";
    const whose = winner === hidden
      ? "of its own, by another extension"
      : `of ${hidden}`;
    const hides = `${winner} shadows ${counted(names.length, "command")}`;
    return labelled(
      "note",
      `${hides} ${whose}: ${named.join(", ")}${more}`,
      screen,
    );
  });
}

export function auditText(
  { entries, problems }: Audit,
  shadowing: readonly Command[],
  syntax: PathSyntax,
  screen: Screen,
): string {
  const textsOf = (severity: Finding["severity"]) =>
    problems.filter((it) => it.severity === severity && it.code !== "shadowed")
      .map((it, at, all) => findingText(it, all[at + 1], screen));
  const warnings = textsOf("warning");
  const notes = textsOf("note").concat(shadowNotes(shadowing, syntax, screen));
  const counts = [
    counted(entries.length, "PATH entry", "PATH entries"),
    counted(warnings.length, "warning"),
    counted(notes.length, "note"),
  ];
  return `${[...warnings, ...notes].join("")}${counts.join(", ")}\n`;
}
