import { createSearchBeyondPath } from "../../api/search_beyond_path.ts";
import { runSync } from "../../core/port/task.ts";
import { findCommands } from "../../core/resolver/commands.ts";
import { type Invocation, pathEnd } from "../invocation.ts";
import type { Output } from "../output/terminal.ts";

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
