import { inspect } from "./calls.ts";
import type { FsHost } from "./fs_host.ts";
import { interceptPaths } from "./intercept.ts";
import type { Task } from "./task.ts";

/** What the runtime allows just now, with no error and no prompt. */
export interface Permissions {
  canRead(path: string): boolean;
  /** Whether the system may be asked who the user is. */
  readonly canReadUser: boolean;
  readonly canReadRegistry: boolean;
}

/** A symbol, so that it cannot clash with a member of a caller's own host. */
export const PERMISSIONS: unique symbol = Symbol("permissions");

/** Our full host, which has permissions on Deno and under `node --permission`. */
export interface HostWithPermissions extends FsHost {
  [PERMISSIONS]?(): Permissions | undefined;
}

const limitedHosts = new WeakMap<FsHost, Permissions>();

/** False if `withinPermissions` hides the path, so that its absence proves nothing. */
export function canRead(host: FsHost, path: string): boolean {
  return limitedHosts.get(host)?.canRead(path) ?? true;
}

/** Whether a path exists. It assumes so if we may not look. */
export function* mayExist(
  host: FsHost,
  path: string,
  unlikely?: boolean,
): Task<boolean> {
  return !canRead(host, path) || Boolean(yield* inspect(host, path, unlikely));
}

/** The host, but whatever the runtime has not allowed counts as missing, with no error and no prompt. */
export function withinPermissions(host: HostWithPermissions): FsHost {
  const allowed = !limitedHosts.has(host) && host[PERMISSIONS]?.();
  if (!allowed) return host;
  const knowsHomes = allowed.canReadUser && allowed.canRead("/etc/passwd");
  const limited: FsHost = {
    ...interceptPaths(host, (path, sync, call) => {
      if (allowed.canRead(path)) return call(path);
      return sync ? undefined : Promise.resolve(undefined);
    }),
    cwd: () => allowed.canRead(".") ? host.cwd() : undefined,
    ...!allowed.canReadRegistry && {
      appPaths: undefined,
      appPathsSync: undefined,
      savedEnvironment: undefined,
      savedEnvironmentSync: undefined,
    },
    ...!knowsHomes && { homeDir: undefined, homeDirSync: undefined },
  };
  limitedHosts.set(limited, allowed);
  return limited;
}
