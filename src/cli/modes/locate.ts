import { openSearch } from "../../api/open_search.ts";
import {
  locate as locateFirst,
  locateAll,
  type Located,
} from "../../locate/mod.ts";
import { quoted } from "../../text/printable.ts";
import { statusFor } from "../exit_status.ts";
import {
  envWithoutRunner,
  type Invocation,
  isQuiet,
  pathEnd,
} from "../invocation.ts";
import { sourceText } from "../output/source_text.ts";
import type { Output } from "../output/terminal.ts";
import { expandName } from "./gnu_paths.ts";
import { untilInterrupted } from "./interrupt.ts";

function findMatches(name: string, invocation: Invocation): Promise<Located[]> {
  const { options, flags } = invocation;
  const wanted = expandName(openSearch(options), name);
  const loginShell = flags.has("login-shell");
  const env = options.env ?? envWithoutRunner(invocation);
  async function find(signal?: AbortSignal): Promise<Located[]> {
    const own = { ...options, safe: true, loginShell, env, signal };
    return flags.has("all")
      ? await locateAll(wanted, own)
      : [await locateFirst(wanted, own)].filter((it) => it !== undefined);
  }
  return loginShell ? untilInterrupted(find) : find();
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
  const answers = [];
  for (const name of names) {
    const matches = await findMatches(name, invocation);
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
