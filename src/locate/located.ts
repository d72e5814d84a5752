import type { LocatedSource } from "../analysis/installs/off_path_search.ts";
import type { Search } from "../core/resolver/search.ts";
import { definedVariables } from "../core/rules/env_variables.ts";
import { pathKey } from "../core/rules/syntax.ts";
import { denoApi, isGranted } from "../system/runtime/deno.ts";

/** A program that can start. */
export interface Located {
  /** The absolute path. */
  readonly path: string;
  /** Where it was found. */
  readonly source: LocatedSource;
  /**
   * The whole environment in which it starts. Its PATH is spelt `PATH` on every system. This property
   * is not enumerable, so that printing or serialising the result shows no variable's value.
   */
  readonly env: Readonly<Record<string, string>>;
}

/** The search's variables, with this PATH. A caller's own host is another machine, whose variables we cannot list. */
function environmentWith(
  { options, syntax }: Search,
  PATH: string,
): Located["env"] {
  const { env = options.host ? {} : globalThis.process.env } = options;
  const others = Object.entries(definedVariables(env))
    .filter(([name]) => pathKey(syntax, name) !== pathKey(syntax, "PATH"));
  return { ...Object.fromEntries(others), PATH };
}

export function newLocated(
  search: Search,
  { path, source }: Omit<Located, "env">,
  PATH: string,
): Located {
  // If Deno would prompt for the variables, wait until the caller wants them.
  const deno = denoApi();
  const mayRead = !deno || isGranted(deno, { name: "env" });
  let env = mayRead ? environmentWith(search, PATH) : undefined;
  const get = () => env ??= environmentWith(search, PATH);
  return Object.defineProperty({ path, source }, "env", { get }) as Located;
}
