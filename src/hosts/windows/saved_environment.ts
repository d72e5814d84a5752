import type { FsHost } from "../../port/fs_host.ts";
import { attemptSync } from "../../port/os_error.ts";
import { run, runSync } from "../../port/task.ts";
import type { RunHelper } from "../system/helper.ts";
import type { RegistryValue } from "./reg_file.ts";
import { readKey } from "./registry.ts";

const KEYS = {
  HKCU: "Environment",
  HKLM: "SYSTEM\\CurrentControlSet\\Control\\Session Manager\\Environment",
};

function variablesIn(values: RegistryValue[]): Record<string, string> {
  return Object.fromEntries(
    values.filter(({ key }) => /\\Environment$/i.test(key))
      .map(({ name, value }) => [name, value]),
  );
}

export function savedEnvironmentCalls(
  runHelper: RunHelper,
  runHelperSync: RunHelper,
): Pick<FsHost, "savedEnvironment" | "savedEnvironmentSync"> {
  return {
    savedEnvironment: (hive) =>
      run(readKey(runHelper, hive, KEYS[hive])).then(
        variablesIn,
        () => undefined,
      ),
    savedEnvironmentSync: (hive) =>
      attemptSync(
        () => variablesIn(runSync(readKey(runHelperSync, hive, KEYS[hive]))),
        () => undefined,
      ),
  };
}
