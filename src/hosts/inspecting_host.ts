import type { FsHost, Machine } from "../port/fs_host.ts";
import { attemptSync } from "../port/os_error.ts";
import type { RestrictedHost } from "../port/permissions.ts";
import { mayNameUser } from "./account.ts";
import { denoMayReadRegistry, denoReadCheck } from "./deno/allowed.ts";
import { denoApi } from "./deno/api.ts";
import { denoHelper, denoHelperSync } from "./deno/helper.ts";
import { isGranted } from "./deno/permissions.ts";
import { nodeHelper, nodeHelperSync } from "./node/helper.ts";
import { runtimeHost } from "./runtime_host.ts";
import { contentCalls } from "./system/contents.ts";
import { savedEnvironmentCalls } from "./windows/saved_environment.ts";

function machineOf(host: FsHost): Machine {
  const { platform, arch } = globalThis.process;
  if (host.platform === "posix") return { system: platform, cpu: arch };
  // An x64 runtime that Windows emulates does not show the real CPU.
  const onArm = host.env("PROCESSOR_IDENTIFIER", true)?.startsWith("ARM");
  return { system: "win32", cpu: onArm ? "arm64" : arch };
}

/** What Deno's permissions, or those of Node's `--permission`, let us ask. */
function restrictions(host: FsHost): Partial<RestrictedHost> {
  const deno = denoApi();
  if (!deno) {
    const { permission } = globalThis.process;
    return permission ? { mayRead: (it) => permission.has("fs.read", it) } : {};
  }
  return {
    // This spares a permission query for each of the known places' many variables.
    ...isGranted(deno, { name: "env" }) && {
      env: (name, optional) =>
        optional
          ? attemptSync(() => host.env(name), () => undefined)
          : host.env(name),
    },
    mayRead: denoReadCheck(deno),
    mayNameUser,
    mayReadRegistry: () =>
      host.platform === "windows" && denoMayReadRegistry(deno),
  };
}

/**
 * The runtime's host, with the members that only a diagnosis needs. They are
 * added here so that the main entry does not carry them.
 */
export function inspectingHost(): FsHost {
  const host = runtimeHost(), deno = denoApi();
  return {
    ...host,
    ...contentCalls,
    ...deno
      ? savedEnvironmentCalls(denoHelper(deno), denoHelperSync(deno))
      : savedEnvironmentCalls(nodeHelper, nodeHelperSync),
    machine: () => machineOf(host),
    ...restrictions(host),
  };
}
