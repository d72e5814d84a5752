import { aroundPaths, type PathMethod } from "../../port/around_paths.ts";
import type { FileFacts, FsHost } from "../../port/fs_host.ts";
import type { DenoApi } from "./api.ts";
import { isGranted } from "./permissions.ts";

const IN_SHIM = /[\\/]node_compat_bin(?:[\\/]([^\\/]*))?$/;

function factsOf(kind: FileFacts["kind"]): FileFacts {
  return { kind, executable: true, mode: 0o755, uid: 0, gid: 0 };
}

/** What the host's methods would say of a path. One that is left out says `undefined`. */
type Answers = Partial<Record<PathMethod, unknown>>;

/**
 * On a machine with no `node`, Deno puts `node_compat_bin` on its own PATH,
 * with one link to itself in it (`cli/node_compat_shim.rs`). No user knows to
 * allow that directory, so where we may not read it we answer from this fact.
 */
export function withNodeShim(deno: DenoApi, host: FsHost): FsHost {
  if (isGranted(deno, { name: "read" })) return host;
  const windows = host.platform === "windows";
  const node = windows ? "node.exe" : "node";

  function answersFor(path: string): Answers | undefined {
    const [inShim, file] = IN_SHIM.exec(path) ?? [];
    if (!inShim || isGranted(deno, { name: "read", path })) return undefined;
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

  return aroundPaths(host, (path, method, sync, call) => {
    const answers = answersFor(path);
    if (!answers) return call(path);
    return sync ? answers[method] : Promise.resolve(answers[method]);
  });
}
