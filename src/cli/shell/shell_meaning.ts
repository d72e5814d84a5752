/** What the calling shell would do with a name before it searches PATH. */

import type { Explanation, Problem } from "../../diagnose/mod.ts";
import type { Search } from "../../core/resolver/search.ts";
import { shellWord } from "../../core/text/shell_word.ts";
import type { Definitions } from "./definitions.ts";

/** An explanation, with the fields that only the `which` of `--init` can add. */
export interface ShellExplanation extends Explanation {
  /** What the shell takes the name for. `text` is the definition. */
  readonly shell?: {
    readonly kind: "alias" | "keyword" | "function" | "builtin";
    readonly text?: string;
  };
  /** The file in bash's hash table, if that is not `path`. */
  readonly hashed?: string;
}

/** What the shell takes a name for, tried in the shells' order of precedence. */
function meaningOf(
  name: string,
  shell: Definitions,
): ShellExplanation["shell"] {
  const alias = shell.aliases.find((it) => it.name === name);
  if (alias) return { kind: "alias", text: alias.text };
  if (shell.keywords.has(name)) return { kind: "keyword" };
  const text = name.includes("/") ? undefined : shell.functions.get(name);
  if (text !== undefined) return { kind: "function", text };
  return shell.builtins.has(name) ? { kind: "builtin" } : undefined;
}

function staleHash(search: Search, name: string, hashed: string): Problem {
  return {
    code: "stale-hash",
    subject: hashed,
    message: search.host.inspectSync(hashed)
      ? `bash remembers ${name} as ${hashed}, and runs that without a search`
      : `bash remembers ${name} as ${hashed}, which is gone, and does not search again`,
    fix: `hash -d -- ${shellWord(name)}`,
  };
}

export function withShell(
  search: Search,
  found: Explanation,
  definitions: Definitions,
): ShellExplanation {
  const { name, path, problems } = found;
  const shell = meaningOf(name, definitions);
  // Report no problem if the shell knows the name, even when no file has it.
  if (shell) {
    return {
      ...found,
      ...path === undefined && { problems: [], suggestions: [] },
      shell,
    };
  }
  const remembered = definitions.hashed.get(name);
  const hashed = remembered && search.syntax.resolve(remembered, search);
  const { host } = search;
  if (
    !hashed || (path && host.realPathSync(hashed) === host.realPathSync(path))
  ) return found;
  return {
    ...found,
    problems: [staleHash(search, name, hashed), ...problems],
    hashed,
  };
}
