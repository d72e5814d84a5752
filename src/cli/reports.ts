import { openSearch } from "../api/open_search.ts";
import {
  auditPath,
  explain as explainName,
  type Explanation,
} from "../diagnose/mod.ts";
import { runSync } from "../port/task.ts";
import { findCommands } from "../resolver/commands.ts";
import type { WhichOptions } from "../resolver/options.ts";
import { printable } from "../text/printable.ts";
import { statusFor } from "./exit_status.ts";
import { explanationText, problemText } from "./explanation_text.ts";
import { expandName } from "./gnu_paths.ts";
import type { Settings } from "./settings.ts";
import type { Output } from "./terminal.ts";
import { announcingWaits } from "./waiting.ts";

/** A diagnosis reads every entry, so it may meet one that does not answer. */
function watched({ options, flags }: Settings, output: Output): WhichOptions {
  const quiet = flags.has("quiet") || flags.has("silent");
  return quiet ? options : announcingWaits(options, output.warn);
}

export async function explain(
  settings: Settings,
  output: Output,
): Promise<number> {
  const { names, flags } = settings;
  const options = watched(settings, output);
  const search = openSearch(options);
  const found: Explanation[] = [];
  for (const name of names) {
    found.push(await explainName(expandName(search, name), options));
  }
  if (flags.has("json")) {
    output.json(found.map((it) => ({ ...it, path: it.path ?? null })));
  } else {
    output.write(
      found.map((it) => explanationText(it, output.paint)).join("\n"),
    );
  }
  return statusFor(
    found.filter((it) => it.path === undefined).length,
    settings,
  );
}

function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

export async function doctor(
  settings: Settings,
  output: Output,
): Promise<number> {
  const audit = await auditPath(watched(settings, output));
  const { entries, problems } = audit;
  const warnings = problems.filter(({ severity }) => severity === "warning");
  if (settings.flags.has("json")) output.json(audit);
  else {
    const lines = problems.map((problem) => {
      const place = problem.index === undefined
        ? ""
        : `entry ${problem.index + 1}: `;
      const message = place + problem.message;
      return problem.severity === "warning"
        ? problemText("warning", { ...problem, message }, output.paint)
        : `${output.paint("dim", "   note:")} ${printable(message)}\n`;
    });
    output.write(
      `${lines.join("")}${
        counted(entries.length, "PATH entry", "PATH entries")
      }, ` +
        `${counted(warnings.length, "warning")}, ` +
        `${counted(problems.length - warnings.length, "note")}\n`,
    );
  }
  return warnings.length > 0 ? 1 : 0;
}

export function list(
  { names, options, flags }: Settings,
  output: Output,
): number {
  const globs = names.length > 0 ? names : undefined;
  const commands = runSync(findCommands(openSearch(options), globs));
  if (flags.has("json")) output.json(commands);
  else {
    const paths = commands.flatMap(({ path, shadowed }) =>
      flags.has("all") ? [path, ...shadowed] : path
    );
    output.write(paths.map((path) => `${output.shown(path)}\n`).join(""));
  }
  return commands.length > 0 ? 0 : 1;
}
