import { ask, type Task } from "../port/task.ts";
import { expandVariables } from "../rules/environment.ts";
import type { Lookup } from "./lookup.ts";
import { type Place, placesOfPath } from "./places.ts";
import { probe } from "./probe.ts";
import type { Search } from "./search.ts";

export const APP_PATHS_KEY =
  "Software\\Microsoft\\Windows\\CurrentVersion\\App Paths";

export type Hive = "HKCU" | "HKLM";

/** A hive's values by lower-case key name, or why it could not be read. */
type Values = Map<string, [key: string, value: string]> | string;

/** Reading a hive starts a process, so a search reads each once. */
let readings: WeakMap<Search, Partial<Record<Hive, Values>>> | undefined;

/** The hives to consult, in order. */
export function hivesFor({ options, host }: Search): Hive[] {
  return options.appPaths && host.platform === "windows"
    ? ["HKCU", "HKLM"]
    : [];
}

function indexed(values: Record<string, string> | undefined): Values {
  return values
    ? new Map(Object.entries(values).map((it) => [it[0].toLowerCase(), it]))
    : "this host has no registry";
}

function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function* readHive(search: Search, hive: Hive): Task<Values> {
  const { host } = search;
  const known = (readings ??= new WeakMap()).get(search) ?? {};
  readings.set(search, known);
  const read = async () => indexed(await host.appPaths?.(hive));
  return known[hive] ??= yield* ask(() => {
    try {
      return indexed(host.appPathsSync?.(hive));
    } catch (error) {
      return reasonOf(error);
    }
  }, () => read().catch(reasonOf));
}

/** The one file that a registry value names. */
function placesOfValue(search: Search, key: string, value: string): Place[] {
  const { syntax } = search.rules;
  const path = expandVariables(value, (variable) => search.env(variable))
    .replaceAll('"', "").trim();
  const [, file] = syntax.split(path);
  const [first] = search.fileNames(file);
  // A relative value would make the answer depend on the cwd.
  if (!syntax.isAbsolute(path) || first === undefined) return [];
  const files = [first === file ? file : `${file}.exe`];
  return placesOfPath(search, path, { kind: "app-paths", key })
    .map((place) => ({ ...place, files }));
}

/** Goes on into the registry, if the options ask for that and the lookup is still open. */
export function* probeAppPaths(search: Search, lookup: Lookup): Task<void> {
  for (const hive of hivesFor(search)) {
    if (lookup.settled || lookup.explicit) return;
    const key = `${hive}\\${APP_PATHS_KEY}`;
    const values = yield* readHive(search, hive);
    if (typeof values === "string") {
      lookup.note(
        key,
        { kind: "app-paths", key },
        "registry-unreadable",
        values,
      );
      continue;
    }
    const entry = values.get(
      `${lookup.name.toLowerCase().replace(/\.exe$/, "")}.exe`,
    );
    if (!entry) continue;
    const [name, value] = entry;
    yield* probe(
      search,
      lookup,
      placesOfValue(search, `${key}\\${name}`, value),
    );
  }
}
