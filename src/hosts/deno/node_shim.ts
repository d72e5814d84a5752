import type { FileFacts } from "../../port/fs_host.ts";
import { type DenoApi, isGranted, isWindows } from "../../runtime/deno.ts";

const IN_SHIM = /[\\/]node_compat_bin(?:[\\/]([^\\/]*))?$/;

function factsOf(kind: FileFacts["kind"]): FileFacts {
  return { kind, executable: true, mode: 0o755, uid: 0, gid: 0 };
}

/** What the host's methods would say of a path. One that is left out says `undefined`. */
interface Answers {
  readonly inspect?: FileFacts;
  readonly readDir: string[];
  readonly readLink?: string;
  readonly realPath?: string;
}

/**
 * On a machine with no `node`, Deno puts `node_compat_bin` on its own PATH,
 * with one link to itself in it (`cli/node_compat_shim.rs`). No user knows to
 * allow that directory, so where we may not read it we answer from this fact.
 */
export function shimAnswers(deno: DenoApi, path: string): Answers | undefined {
  const [inShim, file] = IN_SHIM.exec(path) ?? [];
  if (!inShim || isGranted(deno, { name: "read", path })) return undefined;
  const windows = isWindows(deno);
  const node = windows ? "node.exe" : "node";
  if (!file) {
    return { inspect: factsOf("directory"), readDir: [node], realPath: path };
  }
  if ((windows ? file.toLowerCase() : file) !== node) return { readDir: [] };
  // On Windows it is a hard link.
  const target = windows ? undefined : deno.execPath();
  return {
    inspect: factsOf("file"),
    readDir: [],
    readLink: target,
    realPath: target ?? path,
  };
}
