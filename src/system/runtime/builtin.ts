interface Builtins {
  "node:child_process": typeof import("node:child_process");
  "node:fs": typeof import("node:fs");
  "node:os": typeof import("node:os");
  "node:path": typeof import("node:path");
  "node:stream": typeof import("node:stream");
  "node:tty": typeof import("node:tty");
  "node:url": typeof import("node:url");
  "node:util": typeof import("node:util");
}

export type Fs = Builtins["node:fs"];

/**
 * Loads a built-in module on first use. A static import would cost every
 * program its start-up time, and on Deno that is more than all the rest.
 * The npm package's CommonJS has a form of its own, for Jest's mocks.
 */
export function builtin<Id extends keyof Builtins>(id: Id): Builtins[Id] {
  const { process } = globalThis;
  if (!process?.getBuiltinModule) {
    throw new Error(
      "which-ts needs Node 20.16 or 22.3, Bun 1.2.6, Deno 2.4, or a later one",
    );
  }
  return process.getBuiltinModule(id) as Builtins[Id];
}
