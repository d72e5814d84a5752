import type { Hive } from "../port/calls.ts";
import { attempt, throwIfOutOfResources } from "../port/os_error.ts";
import type { Task } from "../port/task.ts";
import { expandVariables } from "../rules/env_variables.ts";
import type { Lookup } from "./lookup.ts";
import { type Place, placesForFilePath } from "./places.ts";
import { probe } from "./probe.ts";
import type { AppPaths, Search } from "./search.ts";

export const APP_PATHS_KEY =
  "Software\\Microsoft\\Windows\\CurrentVersion\\App Paths";

/** The hives to consult, in order. */
export function hivesFor({ options, host }: Search): Hive[] {
  return options.appPaths && host.platform === "windows"
    ? ["HKCU", "HKLM"]
    : [];
}

function entriesOrReason(values: Record<string, string> | undefined): AppPaths {
  return values ? Object.entries(values) : "this host has no registry";
}

export function* readHive({ host, hives }: Search, hive: Hive): Task<AppPaths> {
  return hives[hive] ??= yield* attempt(
    () => entriesOrReason(host.appPathsSync?.(hive)),
    async () => entriesOrReason(await host.appPaths?.(hive)),
    (error) => throwIfOutOfResources(error) ?? error?.message ?? String(error),
  );
}

/** The place of the one file that a registry value names. */
function placesForAppPath(search: Search, key: string, value: string): Place[] {
  const { syntax } = search;
  const path = expandVariables(value, (variable) => search.env(variable))
    .replaceAll('"', "").trim();
  const [, file] = syntax.split(path);
  const [first] = search.fileNames(file);
  // Skip a relative value, which would make the answer depend on the cwd.
  if (!syntax.isAbsolute(path) || first === undefined) return [];
  const files = [first === file ? file : `${file}.exe`];
  return placesForFilePath(search, path, { kind: "app-paths", key })
    .map((place) => ({ ...place, files }));
}

/** Continues a lookup in the registry's App Paths, if the options ask for that and it is not done. */
export function* probeAppPaths(search: Search, lookup: Lookup): Task<void> {
  for (const hive of hivesFor(search)) {
    if (lookup.done || lookup.isPath) return;
    const key = `${hive}\\${APP_PATHS_KEY}`;
    const values = yield* readHive(search, hive);
    if (typeof values === "string") {
      lookup.report(
        key,
        { kind: "app-paths", key },
        "registry-unreadable",
        values,
      );
      continue;
    }
    const wanted = `${lookup.name.toLowerCase().replace(/\.exe$/, "")}.exe`;
    const entry = values.find(([name]) => name.toLowerCase() === wanted);
    if (!entry) continue;
    const [name, value] = entry;
    yield* probe(
      search,
      lookup,
      placesForAppPath(search, `${key}\\${name}`, value),
    );
  }
}
