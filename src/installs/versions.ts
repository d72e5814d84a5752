import { readText } from "../hosts/read_text.ts";
import { readDir } from "../port/calls.ts";
import type { FsHost } from "../port/fs_host.ts";
import type { Task } from "../port/task.ts";

const MAX_ALIASES = 8;

/** Names such as `pypy3.10` or a virtualenv's rank below plain versions, and a pre-release below its release. */
function rankOf(name: string): number[] {
  const [, before, major = 0, minor = 0, patch = 0, after] =
    /^(\D*)(\d+)?(?:\.(\d+))?(?:\.(\d+))?(.*)/s.exec(name)!;
  const plain = major !== 0 && (before === "" || before === "v");
  return [plain, major, minor, patch, after === ""].map(Number);
}

function newestFirst(names: string[]): string[] {
  return names.sort().map((name) => ({ name, rank: rankOf(name) }))
    .sort((a, b) => a.rank.reduce((order, it, i) => order || b.rank[i] - it, 0))
    .map(({ name }) => name);
}

/** What `*` stands for in one directory, given the text before it. */
export function* namesFor(
  host: FsHost,
  directory: string,
  before: string,
): Task<string[]> {
  const names = (yield* readDir(host, directory)) ?? [];
  return newestFirst(
    names.filter((it) => it.startsWith(before) && !it.startsWith(".")).map((
      it,
    ) => it.slice(before.length)),
  );
}

/**
 * The versions that a file names, in order. With `perTool`, each line starts
 * with a tool, and a version comes back as `tool/version`.
 */
export function* defaultsIn(
  host: FsHost,
  file: string,
  perTool: boolean,
  aliases: string | undefined,
): Task<string[]> {
  let text = (yield* readText(host, file)) ?? "";
  for (let steps = 0; aliases && steps < MAX_ALIASES; steps++) {
    const name = text.trim();
    const next = /^[\w*][\w*.-]*(?:\/[\w*][\w*.-]*)?$/.test(name)
      ? yield* readText(host, `${aliases}/${name}`)
      : undefined;
    if (next === undefined) break;
    text = next;
  }
  return text.split("\n").flatMap((line) => {
    const words = line.replace(/#.*/, "").match(/[^\s:]+/g) ?? [];
    return perTool ? words.slice(1).map((it) => `${words[0]}/${it}`) : words;
  });
}

/** Puts the defaults first. A default may be the start of a version, and then means its newest. */
export function withDefaultsFirst(
  versions: readonly string[],
  defaults: readonly string[],
): string[] {
  const plain = (version: string) => `${version.replace(/^v/, "")}.`;
  const chosen = defaults.flatMap((wanted) =>
    versions.find((it) => plain(it).startsWith(plain(wanted))) ?? []
  );
  return [...new Set([...chosen, ...versions])];
}
