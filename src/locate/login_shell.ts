import {
  directoriesOfPath,
  type FoundFile,
  type ProgramDirectory,
} from "../analysis/installs/off_path_search.ts";
import { throwIfOutOfResources } from "../core/port/os_error.ts";
import type { Task } from "../core/port/task.ts";
import { searchPlaces } from "../core/resolver/path_cache.ts";
import { Search } from "../core/resolver/search.ts";
import { dirname } from "../core/rules/syntax.ts";
import { shellAt } from "../analysis/shells/table.ts";
import { aliasPath } from "./alias_path.ts";
import type { LocateOptions } from "./locate_options.ts";
import { askShell } from "./terminal/ask_shell.ts";
import { TerminalError } from "./terminal/terminal_error.ts";
import type { Trace } from "./trace.ts";

const MAX_ENTRIES = 1024;

/** Where the user's login shell finds programs. */
export interface LoginShell {
  /** The absolute directories on its PATH. */
  readonly origins: readonly ProgramDirectory[];
  /** For each name whose alias is one path, that file. */
  readonly aliases: ReadonlyMap<string, FoundFile>;
  /** Why it gave no answer. */
  readonly failure?: string;
}

const NOT_ASKED: LoginShell = { origins: [], aliases: new Map() };

/** Asks the login shell. The answer is empty without the option `loginShell`, or if the shell fails. */
export function* askLoginShell(
  search: Search,
  names: readonly string[],
  trace?: Trace,
): Task<LoginShell> {
  const { host, syntax } = search;
  const options: LocateOptions = search.options;
  const { loginShell, timeout } = options;
  // A caller's own host is another machine, whose shell we cannot ask.
  if (!loginShell || options.host || host.platform !== "posix") {
    return NOT_ASKED;
  }
  const answer = yield* askShell(search, { timeout, names });
  if (answer instanceof TerminalError) {
    throwIfOutOfResources(answer.cause);
    return { ...NOT_ASKED, failure: answer.message };
  }
  const { env, shell } = answer;
  // Leave out `~+` and `~-`, which to bash are its current and its last directory.
  const entries = (env.PATH ?? "").split(":", MAX_ENTRIES).filter((it) =>
    !/^~[+-]/.test(it)
  );
  const { rules } = shellAt(shell);
  const places = yield* searchPlaces(
    new Search({ env, path: entries, rules, safe: true }, host),
  );
  const source = { kind: "login-shell" } as const;
  const directories = places.map((it) => it.directory);
  const origins = yield* directoriesOfPath(search, directories, source);
  const pathPrefix = origins[0]?.pathPrefix ?? [];
  const aliases = new Map<string, FoundFile>();
  for (const [name, value] of answer.aliases) {
    const written = aliasPath(value, env);
    const path = written && syntax.resolve(written, search);
    if (path) {
      const directory = dirname(syntax, path);
      aliases.set(name, { path, directory, source, pathPrefix });
    } else {
      trace?.passedOver.add(
        `the login shell's alias ${name} is not just one path`,
      );
    }
  }
  return { origins, aliases };
}
