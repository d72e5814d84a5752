import { pathKey, type PathSyntax, prefixOf } from "../../core/rules/syntax.ts";
import { readVariable } from "../../core/rules/env_variables.ts";
import { nameOfPath, type Variables } from "./caller_env.ts";

/** The variables that hold the directory of an active Python or conda environment. */
const ACTIVE_ENVIRONMENT = ["VIRTUAL_ENV", "CONDA_PREFIX"];

/**
 * The answer, with the caller's active virtualenv still at the front of PATH. Otherwise its
 * variable would name one Python, and a start-up file's PATH another.
 */
export function withVirtualenvFirst(
  syntax: PathSyntax,
  answer: Variables,
  caller: Variables,
): Variables {
  const { delimiter, ignoresCase } = syntax;
  const read = (env: Variables, name: string) =>
    readVariable(env, name, ignoresCase) ?? "";
  const keyOf = (directory: string) =>
    pathKey(syntax, prefixOf(syntax, directory));
  const roots = ACTIVE_ENVIRONMENT
    .filter((name) => read(answer, name) === read(caller, name))
    .map((name) => read(caller, name)).filter(syntax.isAbsolute).map(keyOf);
  // There may be several: conda has five on Windows, and a virtualenv may stand before conda's.
  const first: string[] = [];
  for (const entry of read(caller, "PATH").split(delimiter)) {
    if (!roots.some((root) => keyOf(entry).startsWith(root))) break;
    first.push(entry);
  }
  if (first.length === 0) return answer;
  const name = nameOfPath(syntax, answer);
  const rest =
    answer[name]?.split(delimiter).filter((it) => !first.includes(it)) ?? [];
  return { ...answer, [name]: [...first, ...rest].join(delimiter) };
}
