import { aroundPaths } from "./around_paths.ts";
import type { FsHost } from "./fs_host.ts";

/** A host whose runtime may refuse a path, or ask the user about it. Only our own hosts are such. */
export interface RestrictedHost extends FsHost {
  mayRead?(path: string): boolean;
  /** Whether the system may be asked who the user is. */
  mayNameUser?(): boolean;
  mayReadRegistry?(): boolean;
  /** Whether it keeps within these already. */
  readonly guarded?: boolean;
}

export function mayRead(host: RestrictedHost, path: string): boolean {
  return host.mayRead?.(path) ?? true;
}

/**
 * The host for what is only worth a look: a path that the runtime has not
 * allowed counts as missing, with no error and no prompt.
 */
export function withinPermissions(host: RestrictedHost): RestrictedHost {
  if (!host.mayRead || host.guarded) return host;
  const knowsHomes = mayRead(host, "/etc/passwd") &&
    host.mayNameUser?.() !== false;
  return {
    ...aroundPaths(host, (path, sync, call) => {
      if (mayRead(host, path)) return call(path);
      return sync ? undefined : Promise.resolve(undefined);
    }),
    guarded: true,
    cwd: () => mayRead(host, ".") ? host.cwd() : undefined,
    ...host.mayReadRegistry?.() === false && {
      appPaths: undefined,
      appPathsSync: undefined,
      savedEnvironment: undefined,
      savedEnvironmentSync: undefined,
    },
    ...!knowsHomes && { homeDir: undefined, homeDirSync: undefined },
  };
}
