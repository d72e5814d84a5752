import type { FsHost } from "../core/port/fs_host.ts";
import { ignoreFileError, type OsError } from "../core/port/os_error.ts";
import { run, runSync } from "../core/port/task.ts";
import { denoApi } from "../system/runtime/deno.ts";
import { throwIfDenied } from "./deno/deno_permissions.ts";
import { fileHost } from "./file_host.ts";
import { PASSWD, readHomeDir } from "./shared/users.ts";
import { readAppPaths } from "./windows/registry.ts";

let host: FsHost | undefined;

function onPasswdError(error: OsError): undefined {
  const deno = denoApi();
  return deno
    ? throwIfDenied(deno, error, "read", PASSWD)
    : ignoreFileError(error);
}

/** The host for the main entry. It adds what `~user` and the option `appPaths` need. */
export function lookupHost(): FsHost {
  return host ??= {
    ...fileHost(),
    homeDir: (user) => run(readHomeDir(user, onPasswdError)),
    homeDirSync: (user) => runSync(readHomeDir(user, onPasswdError)),
    appPaths: (hive) => run(readAppPaths(hive)),
    appPathsSync: (hive) => runSync(readAppPaths(hive)),
  };
}
