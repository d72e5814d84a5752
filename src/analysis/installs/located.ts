import type { LocatedSource } from "./off_path_search.ts";
import type { Search } from "../../core/resolver/search.ts";
import { definedVariables } from "../../core/rules/env_variables.ts";
import { pathKey } from "../../core/rules/syntax.ts";
import { denoApi, isGranted } from "../../system/runtime/deno.ts";
import { trustedCwd } from "./trusted_cwd.ts";

// It is declared as a class with a getter, because only then does TypeScript know that a spread loses `env`.
/** A program that can start. Give it to `tool` to run it. */
export declare abstract class Located {
  /** The absolute path. */
  readonly path: string;
  /** Where it was found. */
  readonly source: LocatedSource;
  /**
   * The whole environment in which it starts. Its PATH is spelt `PATH` on every system. This property
   * is not enumerable, so that printing or serialising the result shows no variable's value.
   */
  get env(): Readonly<Record<string, string>>;
}

/** What `tool` must know of the search that found a program. */
interface Origin {
  /** The directory whose code the caller has chosen to run. */
  readonly trustedCwd?: string | undefined;
  /** Whether it was found on a caller's own host, which is another machine. */
  readonly isElsewhere?: boolean;
}

/** A registered symbol, so that the ES modules can run what the CommonJS has found. */
const ORIGIN = "which-ts.Origin";

export function originOf(located: Located): Origin {
  return Reflect.get(located, Symbol.for(ORIGIN)) ?? {};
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
  name: string,
  { path, source }: Omit<Located, "env">,
  PATH: string,
): Located {
  // If Deno would prompt for the variables, wait until the caller wants them.
  const deno = denoApi();
  const mayRead = !deno || isGranted(deno, { name: "env" });
  let env = mayRead ? environmentWith(search, PATH) : undefined;
  const get = () => env ??= environmentWith(search, PATH);
  const value: Origin = {
    trustedCwd: trustedCwd(search, name, source),
    isElsewhere: search.options.host !== undefined,
  };
  return Object.defineProperties({ path, source }, {
    env: { get },
    [Symbol.for(ORIGIN)]: { value },
  }) as Located;
}
