import { decodeUtf8 } from "../../hosts/system/utf8.ts";
import { inspect, readHead } from "../../port/calls.ts";
import type { FsHost } from "../../port/fs_host.ts";
import { withinPermissions } from "../../port/permissions.ts";
import type { Task } from "../../port/task.ts";
import { Search } from "../../resolver/search.ts";

/** The search, for a look beyond PATH that must cause no permission error or prompt. */
export function discreet(search: Search): Search {
  const host = withinPermissions(search.host);
  return host === search.host ? search : new Search(search.options, host);
}

/** The text of a small file. Only a regular one is opened, since a FIFO would block. */
export function* readText(
  host: FsHost,
  path: string,
  limit = 4096,
): Task<string | undefined> {
  if ((yield* inspect(host, path))?.kind !== "file") return undefined;
  const bytes = yield* readHead(host, path, limit);
  return bytes && bytes.length < limit ? decodeUtf8(bytes) : undefined;
}

export function directoryOfFile(
  { rules: { syntax } }: Search,
  path: string,
): string {
  const [prefix] = syntax.split(path);
  return syntax.resolve(prefix, {
    cwd: () => undefined,
    env: () => undefined,
  }) ?? prefix;
}
