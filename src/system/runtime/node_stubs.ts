/** The directories that a runtime puts on PATH, in which `node` is that runtime itself. */

interface NodeStub {
  readonly runtime: "Deno" | "Bun";
  /** Matches the directory, or a file in it, whose name it captures. */
  readonly pattern: RegExp;
}

const NODE_STUBS: readonly NodeStub[] = [
  // cli/node_compat_shim.rs
  { runtime: "Deno", pattern: /[\\/]node_compat_bin(?:[\\/]([^\\/]*))?$/ },
  // `bun run` makes it in the temporary directory, and names it for the user's id and its own commit: `bun_node_dir` in its source.
  {
    runtime: "Bun",
    pattern: /[\\/]bun-node(?:-\d+)?(?:-[\da-f]{7,})?(?:[\\/]([^\\/]*))?$/,
  },
];

/** The runtime whose stub directory this path is or lies in. For a path in it, `file` is the name. */
export function nodeStubAt(
  path: string,
): { runtime: NodeStub["runtime"]; file: string | undefined } | undefined {
  for (const { runtime, pattern } of NODE_STUBS) {
    const match = pattern.exec(path);
    if (match) return { runtime, file: match[1] || undefined };
  }
}

export function isNodeStubDirectory(path: string): boolean {
  const stub = nodeStubAt(path);
  return stub !== undefined && stub.file === undefined;
}
