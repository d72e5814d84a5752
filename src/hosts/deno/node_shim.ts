import type { FileFacts } from "../../core/port/fs_host.ts";
import {
  type DenoApi,
  isGranted,
  isWindows,
} from "../../system/runtime/deno.ts";
import { nodeStubAt } from "../../system/runtime/node_stubs.ts";

function factsOf(kind: FileFacts["kind"]): FileFacts {
  return { kind, executable: true, mode: 0o755, uid: 0, gid: 0 };
}

/** What each of the host's methods returns for a path. One that is left out returns `undefined`. */
interface Answers {
  readonly inspect?: FileFacts;
  readonly readDir: string[];
  readonly readLink?: string;
  readonly realPath?: string;
}

/**
 * Answers for `node_compat_bin` when we may not read it. On a machine with no `node`, Deno
 * puts that directory on its own PATH, with one link to itself in it
 * (`cli/node_compat_shim.rs`), and no user knows to allow it.
 */
export function shimAnswers(deno: DenoApi, path: string): Answers | undefined {
  const { runtime, file } = nodeStubAt(path) ?? {};
  if (runtime !== "Deno" || isGranted(deno, { name: "read", path })) {
    return undefined;
  }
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
