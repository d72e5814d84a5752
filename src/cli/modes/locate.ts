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
import { isQuiet, pathEnd, type Settings } from "../invocation.ts";
import { sourceText } from "../output/source_text.ts";
import type { Output } from "../output/terminal.ts";
import { expandName } from "./gnu_paths.ts";

function optionsFor({ options, flags, runner }: Settings): LocateOptions {
  const own = { ...options, safe: true, loginShell: flags.has("login-shell") };
  if (!runner) return own;
  // A result's PATH must not hold the entries that vanish with the runner.
  const { platform } = openSearch(options).syntax;
  const PATH = joinEntries([options.path ?? []].flat(), platform);
  return { ...own, env: { ...globalThis.process.env, PATH } };
}

function lineOf(
  { path, source, env }: Located,
  settings: Settings,
  output: Output,
): string {
  if (!settings.flags.has("verbose")) {
    return output.shown(path) + pathEnd(settings);
  }
  const variables = Object.entries(env).map(([name, value]) =>
    `  with ${name}=${output.shown(value)}\n`
  );
  return `${output.shown(path)} (from ${sourceText(source)})\n${
    variables.join("")
  }`;
}

export async function locate(
  settings: Settings,
  output: Output,
): Promise<number> {
  const { names, flags } = settings;
  const options = optionsFor(settings);
  const answers = [];
  for (const name of names) {
    const wanted = expandName(openSearch(settings.options), name);
    const matches = flags.has("all")
      ? await locateAll(wanted, options)
      : [await locateFirst(wanted, options)].filter((it) => it !== undefined);
    answers.push({
      name,
      found: matches.length > 0,
      path: matches[0]?.path ?? null,
      matches,
    });
    if (flags.has("json")) continue;
    output.write(
      matches.map((it) => lineOf(it, settings, output)).join(""),
    );
    if (matches.length === 0 && !isQuiet(settings)) {
      output.warn(`found no ${quoted(name)} that can start; try --explain`);
    }
  }
  if (flags.has("json")) output.json(answers);
  return statusFor(answers.filter((it) => !it.found).length, settings);
}
