import { ask, type Task } from "../port/task.ts";
import { expandVariables } from "../rules/environment.ts";
import { type Route, routeOfPath } from "./route.ts";
import type { Search } from "./search.ts";

export const APP_PATHS_KEY =
  "Software\\Microsoft\\Windows\\CurrentVersion\\App Paths";

export type Hive = "HKCU" | "HKLM";

/** A hive's values by lower-case key name, or why it could not be read. */
type Registered = Map<string, [key: string, value: string]> | string;

/** Reading a hive starts a process, so a search reads each once. */
let readings:
  | WeakMap<Search, Partial<Record<Hive, Registered | Promise<Registered>>>>
  | undefined;

/** The hives to consult for a name, in order. */
export function hivesFor(search: Search, name = ""): Hive[] {
  return search.options.appPaths && search.host.platform === "windows" &&
      !search.rules.syntax.isPathLike(name)
    ? ["HKCU", "HKLM"]
    : [];
}

function indexed(values: Record<string, string> | undefined): Registered {
  return values
    ? new Map(Object.entries(values).map((it) => [it[0].toLowerCase(), it]))
    : "this host has no registry";
}

function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function readHive(search: Search, hive: Hive): Task<Registered> {
  const { host } = search;
  const known = (readings ??= new WeakMap()).get(search) ?? {};
  readings.set(search, known);
  return ask<Registered>(() => {
    try {
      return (known[hive] ??= indexed(host.appPathsSync?.(hive))) as Registered;
    } catch (error) {
      return known[hive] = reasonOf(error);
    }
  }, async () => {
    const read = async () => indexed(await host.appPaths?.(hive));
    return await (known[hive] ??= read().catch(reasonOf));
  });
}

/** Where a hive says the command is. A string is the reason why the hive is unreadable. */
export function* appPathRoute(
  search: Search,
  hive: Hive,
  name: string,
): Task<Route | string | undefined> {
  if (search.fileNames(name).length === 0) return undefined;
  const registered = yield* readHive(search, hive);
  if (typeof registered === "string") return registered;
  const [key, value] =
    registered.get(`${name.toLowerCase().replace(/\.exe$/, "")}.exe`) ?? [];
  if (value === undefined) return undefined;
  const path = expandVariables(value, (variable) => search.env(variable))
    .replaceAll('"', "").trim();
  const { syntax } = search.rules;
  // A relative value would make the answer depend on the cwd.
  if (!syntax.isAbsolute(path)) return undefined;
  const { places, files } = routeOfPath(search, path, {
    kind: "app-paths",
    key: `${hive}\\${APP_PATHS_KEY}\\${key}`,
  });
  const [, file] = syntax.split(path);
  return {
    places,
    files: files.length === 0 ? [] : [files[0] === file ? file : `${file}.exe`],
  };
}
