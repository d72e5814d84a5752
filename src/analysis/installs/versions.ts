import { readText } from "../../hosts/read_text.ts";
import { readDir } from "../../core/port/calls.ts";
import type { FsHost } from "../../core/port/fs_host.ts";
import type { Task } from "../../core/port/task.ts";

/** A version's sort key. `pypy3.10` or a virtualenv's name ranks below plain versions, and a pre-release below its release. */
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

/** The names in a directory that start with `before`, without it, the newest version first. */
export function* versionNames(
  host: FsHost,
  directory: string,
  before: string,
): Task<string[]> {
  const names = (yield* readDir(host, directory)) ?? [];
  const fitting = names.filter((it) => it.startsWith(before) && it[0] !== ".");
  return newestFirst(fitting.map((it) => it.slice(before.length)));
}

/**
 * The versions that a file names, in order. With `perTool`, each line starts
 * with a tool, and a version comes back as `tool/version`.
 */
export function* defaultVersions(
  host: FsHost,
  file: string,
  perTool: boolean,
  aliases: string | undefined,
): Task<string[]> {
  let text = (yield* readText(host, file)) ?? "";
  for (const seen = new Set<string>(); aliases && !seen.has(text.trim());) {
    const name = text.trim();
    seen.add(name);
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

/** Moves the default versions to the front. A partial one, such as `20`, means the newest that starts so. */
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
