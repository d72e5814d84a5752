import { attemptSync, throwIfOutOfResources } from "../core/port/os_error.ts";
import {
  type HostWithPermissions,
  PERMISSIONS,
  type Permissions,
} from "../core/port/permissions.ts";
import { run, runSync } from "../core/port/task.ts";
import { denoApi } from "../system/runtime/deno.ts";
import { denoPermissions } from "./deno/deno_permissions.ts";
import { fileHost } from "./file_host.ts";
import { readBytes, readBytesSync } from "./shared/contents.ts";
import { readAppPaths, readSavedEnvironment } from "./windows/registry.ts";

let host: HostWithPermissions | undefined;

/** `process.permission` is there only under `node --permission`. */
function permissions(): Permissions | undefined {
  const deno = denoApi();
  if (deno) return denoPermissions(deno);
  const { permission } = globalThis.process;
  return permission && {
    canRead: (path) => permission.has("fs.read", path),
    canReadUser: true,
    canReadRegistry: true,
  };
}

/** The host for looking beyond PATH. It adds files' content, the registry of Windows, and what the runtime allows. */
export function fullHost(): HostWithPermissions {
  return host ??= {
    ...fileHost(),
    readPart: readBytes,
    readPartSync: readBytesSync,
    appPaths: (hive) => run(readAppPaths(hive)),
    appPathsSync: (hive) => runSync(readAppPaths(hive)),
    savedEnvironment: (hive) =>
      run(readSavedEnvironment(hive)).catch(throwIfOutOfResources),
    savedEnvironmentSync: (hive) =>
      attemptSync(
        () => runSync(readSavedEnvironment(hive)),
        throwIfOutOfResources,
      ),
    [PERMISSIONS]: permissions,
  };
}
