import type { FsHost } from "./fs_host.ts";

const PATH_METHODS = [
  "inspect",
  "readDir",
  "readLink",
  "realPath",
  "readPart",
] as const;

/** Replaces one call. `call` makes the real one, which returns a promise unless `sync` is true. */
type Interceptor = (
  path: string,
  sync: boolean,
  call: (path: string) => unknown,
) => unknown;

/** A host whose every call on a path goes through `interceptor`. */
export function interceptPaths(host: FsHost, interceptor: Interceptor): FsHost {
  const wrapped: Record<string, unknown> = {};
  for (const method of PATH_METHODS) {
    for (const sync of [false, true]) {
      const name = sync ? `${method}Sync` as const : method;
      const real = host[name] as
        | ((path: string, ...more: unknown[]) => unknown)
        | undefined;
      if (!real) continue;
      wrapped[name] = (path: string, ...more: unknown[]) =>
        interceptor(path, sync, (path) => real(path, ...more));
    }
  }
  return { ...host, ...wrapped };
}
