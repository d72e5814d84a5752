import { openSearch } from "../../api/open_search.ts";
import {
  locate as locateFirst,
  locateAll,
  type Located,
  type LocateOptions,
} from "../../locate/mod.ts";
import { joinEntries } from "../../rules/path_list.ts";
import { quoted } from "../../text/printable.ts";
import { statusFor } from "../exit_status.ts";
import { type Invocation, isQuiet, pathEnd } from "../invocation.ts";
import { sourceText } from "../output/source_text.ts";
import type { Output } from "../output/terminal.ts";
import { expandName } from "./gnu_paths.ts";

function optionsFor({ options, flags, runner }: Invocation): LocateOptions {
  const own = { ...options, safe: true, loginShell: flags.has("login-shell") };
  if (!runner) return own;
  // Leave the runner's entries out of a result's PATH, since they vanish when it exits.
  const { platform } = openSearch(options).syntax;
  const PATH = joinEntries([options.path ?? []].flat(), platform);
  return { ...own, env: { ...globalThis.process.env, PATH } };
}

function lineOf(
  { path, source, env }: Located,
  invocation: Invocation,
  output: Output,
): string {
  if (!invocation.flags.has("verbose")) {
    return output.shown(path) + pathEnd(invocation);
  }
  const variables = Object.entries(env).map(([name, value]) =>
    `  with ${name}=${output.shown(value)}\n`
  );
  const line = `${output.shown(path)} (from ${sourceText(source)})\n`;
  return line + variables.join("");
}

export async function locate(
  invocation: Invocation,
  output: Output,
): Promise<number> {
  const { names, flags } = invocation;
  const options = optionsFor(invocation);
  const answers = [];
  for (const name of names) {
    const wanted = expandName(openSearch(invocation.options), name);
    const matches = flags.has("all")
      ? await locateAll(wanted, options)
      : [await locateFirst(wanted, options)].filter((it) => it !== undefined);
    const found = matches.length > 0;
    answers.push({ name, found, path: matches[0]?.path ?? null, matches });
    if (flags.has("json")) continue;
    output.write(matches.map((it) => lineOf(it, invocation, output)).join(""));
    if (!found && !isQuiet(invocation)) {
      output.warn(`found no ${quoted(name)} that can start; try --explain`);
    }
  }
  if (flags.has("json")) output.json(answers);
  return statusFor(answers.filter((it) => !it.found).length, invocation);
}
