import { readHead } from "../port/calls.ts";
import type { Task } from "../port/task.ts";
import { findFirst } from "../resolver/find.ts";
import { Search } from "../resolver/search.ts";
import { shellWord } from "../text/shell_word.ts";
import { envCommand, splitsItsArgument } from "./env_arguments.ts";
import type { Problem } from "./problem.ts";

/** Linux reads 256 bytes of a shebang line, and macOS 512. */
const HEAD_LENGTH = 512;
/** An interpreter may be a script too; Linux follows four. */
const MAX_DEPTH = 4;

/** A search as the kernel or `env` makes it, with none of the caller's preferences. */
function execSearch(search: Search, path?: string | null): Search {
  const { env, cwd, localBins, path: given } = search.options;
  const posix = { rules: "posix", env, cwd } as const;
  return new Search(
    path === undefined
      ? { ...posix, path: given, localBins }
      : { ...posix, path: path ?? undefined, env: {} },
    search.host,
  );
}

function byteOrderMark(path: string, head: Uint8Array): Problem | undefined {
  const start = String.fromCharCode(...head.subarray(0, 6));
  const about = { code: "shebang-bom", subject: path } as const;
  if (start.startsWith("\xef\xbb\xbf#!")) {
    return {
      ...about,
      message:
        `${path} has a byte-order mark before its #!, which hides the shebang`,
      fix: `perl -pi -e 's/^\\xEF\\xBB\\xBF// if $. == 1' ${shellWord(path)}`,
    };
  }
  if (start === "\xff\xfe#\0!\0" || start === "\xfe\xff\0#\0!") {
    return {
      ...about,
      message: `${path} is in UTF-16, with a byte-order mark before its #!`,
      fix: "save it as UTF-8 without a byte-order mark",
    };
  }
}

function missingInterpreter(path: string, name: string, why: string): Problem {
  return {
    code: "missing-interpreter",
    subject: path,
    message: `${path} needs the interpreter ${name}, which ${why}`,
    fix: `install ${name}, or correct the first line of the script`,
  };
}

/** Why a script that was found will not start. It reads the file's head, and runs nothing. */
export function* shebangProblems(
  search: Search,
  path: string,
  depth = 0,
): Task<Problem[]> {
  if (!search.rules.syntax.hasModes || depth > MAX_DEPTH) return [];
  const head = yield* readHead(search.host, path, HEAD_LENGTH);
  if (!head) return [];
  const marked = byteOrderMark(path, head);
  if (marked) return [marked];
  const [line] = new TextDecoder().decode(head).split(/[\n\0]/);
  const [, interpreter, rest] = /^#![ \t]*([^ \t\r]+)(.*)/s.exec(line) ?? [];
  if (interpreter === undefined) return [];

  const argument = rest.trim();
  const viaEnv = /(?:^|\/)env$/.test(interpreter);
  const splits = viaEnv && splitsItsArgument(argument);
  const problems: Problem[] = [];
  // To `env -S` a carriage return is white space.
  if (line.includes("\r") && !splits) {
    problems.push({
      code: "shebang-crlf",
      subject: path,
      message:
        `${path} has CRLF line endings, so its shebang ends in a carriage return`,
      fix: `perl -pi -e 's/\\r\\n?/\\n/g' ${shellWord(path)}`,
    });
  }

  // The kernel never searches PATH for an interpreter.
  const asPath = interpreter.includes("/") ? interpreter : `./${interpreter}`;
  let next = yield* findFirst(execSearch(search), [asPath]);
  if (next === undefined) {
    const why = "is missing or not executable";
    return [...problems, missingInterpreter(path, interpreter, why)];
  }
  if (viaEnv) {
    if (!splits && /[ \t]/.test(argument)) {
      problems.push({
        code: "shebang-arguments",
        subject: path,
        message: `${path} gives env several words, which Linux passes as one`,
        fix: `make the first line #!${interpreter} -S ${argument}`,
      });
    }
    const wanted = envCommand(argument, (name) => search.env(name));
    if (!wanted) return problems;
    next = yield* findFirst(execSearch(search, wanted.path), [wanted.command]);
    if (next === undefined) {
      const why = "env does not find";
      return [...problems, missingInterpreter(path, wanted.command, why)];
    }
  }
  return next === path
    ? problems
    : [...problems, ...yield* shebangProblems(search, next, depth + 1)];
}
