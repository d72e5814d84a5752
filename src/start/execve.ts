/** Follows a file through its interpreters as the kernel, `execvp` and `env` would. Nothing is run. */

import { canRead } from "../port/permissions.ts";
import type { Task } from "../port/task.ts";
import { findAllPaths, findFirst } from "../resolver/find.ts";
import { placesFor } from "../resolver/path_cache.ts";
import { Search } from "../resolver/search.ts";
import { binaryOutcome } from "./binaries.ts";
import { mayBeEmulated } from "./emulation.ts";
import { fails, type Outcome, STARTS, type Trail } from "./exec_result.ts";
import {
  type EnvCommand,
  envCommand,
  splitsItsArgument,
} from "./formats/env_arguments.ts";
import type { Script } from "./formats/identify.ts";
import { parseShebang, type Shebang } from "./formats/shebang.ts";
import { refusesCarriageReturn, survivesAsShellCode } from "./interpreters.ts";
import { noexecMount } from "./linux/mounts.ts";
import { emptyFile, impostor, unknownFormat } from "./not_a_program.ts";
import { onNoexecMount } from "./permission.ts";
import { examine, type Examined, openNamed } from "./read_program.ts";
import * as fault from "./script_problems.ts";

/** Linux follows this many scripts in one `execve`. */
const MAX_SCRIPTS = 5;

function systemOf({ search: { host } }: Trail): string | undefined {
  return host.machine?.().system;
}

/** How much of a `#!` line is read: `BINPRM_BUF_SIZE` in Linux, and `IMG_SHSIZE` in macOS. */
function lineLimit(trail: Trail): number {
  return systemOf(trail) === "linux" ? 256 : 512;
}

function searchOfEnv(
  { search }: Trail,
  path: string | null | undefined,
): Search {
  if (path === undefined) return search;
  const { rules, cwd } = search.options;
  return new Search(
    { rules, cwd, env: { PATH: path ?? undefined } },
    search.host,
  );
}

/** What comes of `env` looking for a script's interpreter. */
function* envLookup(
  trail: Trail,
  script: string,
  { command, path }: EnvCommand,
): Task<Outcome> {
  const search = searchOfEnv(trail, path);
  const explicit = command.includes("/");
  const places = yield* placesFor(search, command);
  // `env` can look where we are not allowed to, and under names that are not UTF-8.
  const hidden = places.some(({ directory }) =>
    !canRead(search.host, directory) || (directory + command).includes("\ufffd")
  );
  if (hidden) return STARTS;
  const found = yield* findFirst(search, [command]);
  if (found === undefined) {
    return {
      ...fails(
        "absent",
        fault.missingInterpreter(script, command, "env does not find"),
      ),
      wants: path === undefined && !explicit ? command : undefined,
    };
  }
  const next = { ...trail, search, depth: 0, inBash: false };
  const outcome = yield* launch(next, found);
  // Only then does `env` touch the rest of PATH, which may hold a dead mount.
  if (outcome.failure !== "absent") return outcome;
  const [, ...later] = yield* findAllPaths(search, [command]);
  return (yield* fallback(next, later)) === undefined ? outcome : STARTS;
}

/** `env` has started by now, so whatever goes wrong is fatal. */
function* throughEnv(
  trail: Trail,
  path: string,
  { interpreter, argument }: Shebang,
): Task<Outcome> {
  if (argument === "") {
    return fails(
      "fatal",
      fault.interpreterLoop(
        path,
        "gives env no command, so env starts it again and again",
      ),
    );
  }
  const splits = splitsItsArgument(argument);
  // A space may also be part of one path.
  const several = !splits && /[ \t]/.test(argument) &&
    !(yield* findFirst(trail.search, [argument]));
  const wanted = splits || several || /^-|=/.test(argument)
    ? envCommand(argument, (name) => trail.search.env(name))
    : { command: argument };
  const { failure, problems, wants } = wanted
    ? yield* envLookup(trail, path, wanted)
    : STARTS;
  if (!several) return { failure: failure && "fatal", problems, wants };
  return {
    failure: failure || systemOf(trail) === "linux" ? "fatal" : undefined,
    problems: [fault.severalWords(path, interpreter, argument), ...problems],
  };
}

function* throughInterpreter(
  trail: Trail,
  path: string,
  shebang: Shebang,
): Task<Outcome> {
  const opened = yield* openNamed(trail.search, shebang.interpreter);
  if (opened.failure) {
    return fails(
      opened.failure,
      fault.missingInterpreter(path, shebang.interpreter, opened.why),
    );
  }
  if (opened.path === undefined) return STARTS;
  if (trail.depth === MAX_SCRIPTS && systemOf(trail) === "linux") {
    return fails(
      "fatal",
      fault.interpreterLoop(
        path,
        "is one script too many: Linux follows a chain of five",
      ),
    );
  }
  const next = {
    ...trail,
    scripts: [...trail.scripts, path],
    depth: trail.depth + 1,
  };
  const { outcome } = yield* execve(next, opened.path);
  if (outcome.failure || !opened.path.endsWith("/env")) return outcome;
  return yield* throughEnv(next, path, shebang);
}

/** Judges the line without its carriage return too, so that mending that uncovers no second fault. */
function* withCarriageReturn(
  trail: Trail,
  path: string,
  shebang: Shebang,
): Task<Outcome> {
  const { interpreter, argument } = shebang;
  const [mendedName] = interpreter.split("\r");
  const inName = mendedName !== interpreter;
  const mended = yield* throughInterpreter(trail, path, {
    ...shebang,
    interpreter: mendedName,
    argument: inName ? "" : argument.split("\r")[0].trimEnd(),
  });
  const problems = [
    yield* fault.carriageReturn(trail.search, path),
    ...mended.problems,
  ];
  if (inName) {
    return {
      failure: (yield* openNamed(trail.search, interpreter)).failure,
      problems,
    };
  }
  const refused = refusesCarriageReturn(shebang) ? "fatal" : undefined;
  return { failure: mended.failure ?? refused, problems };
}

function* scriptOutcome(
  trail: Trail,
  path: string,
  script: Script,
): Task<Outcome> {
  if (script.mark) {
    return fails(
      "format",
      yield* fault.byteOrderMark(trail.search, path, script),
    );
  }
  const shebang = parseShebang(script.start, lineLimit(trail));
  if (shebang.interpreter === "") return fails("format", fault.noShebang(path));
  if (shebang.tooLong) {
    return fails("format", fault.tooLong(path, lineLimit(trail)));
  }
  if (trail.depth > 0 && systemOf(trail) === "darwin") {
    return fails(
      "format",
      fault.interpreterLoop(
        path,
        "is a script, and macOS takes none as an interpreter",
      ),
    );
  }
  // To `env -S` a carriage return is white space.
  const read =
    shebang.interpreter.endsWith("/env") && splitsItsArgument(shebang.argument)
      ? shebang.interpreter
      : shebang.interpreter + shebang.argument;
  return read.includes("\r")
    ? yield* withCarriageReturn(trail, path, shebang)
    : yield* throughInterpreter(trail, path, shebang);
}

function* contentOutcome(
  trail: Trail,
  { path, format }: Examined,
): Task<Outcome> {
  switch (format.kind) {
    case "script":
      return yield* scriptOutcome(trail, path, format);
    case "binary":
      return yield* binaryOutcome(trail.search, path, format);
    case "other":
      return fails(
        "format",
        yield* impostor(trail.search, path, format.signature),
      );
    case "text":
      return fails("format", fault.noShebang(path));
    case "data":
      return fails("format", unknownFormat(path));
    case "empty":
      return fails("format", emptyFile(path));
    case "unknown":
      return STARTS;
  }
}

function* execve(
  trail: Trail,
  path: string,
): Task<{ outcome: Outcome; file?: Examined }> {
  if (trail.scripts.includes(path)) {
    return {
      outcome: fails(
        "fatal",
        fault.interpreterLoop(path, "leads back to itself"),
      ),
    };
  }
  if (trail.budget.files-- <= 0) return { outcome: STARTS };
  const file = yield* examine(trail.search.host, path);
  const outcome = yield* contentOutcome(trail, file);
  const emulated = outcome.failure === "format" &&
    (yield* mayBeEmulated(trail.search, file));
  return { outcome: emulated ? STARTS : outcome, file };
}

/** `execve`, and then the shell for a file that the kernel refuses. */
export function* launch(trail: Trail, path: string): Task<Outcome> {
  // Deno's host goes by mode bits, so it may have taken such a file for executable.
  const mount = yield* noexecMount(trail.search.host, path);
  if (mount) return fails("absent", onNoexecMount(path, mount));
  const { outcome, file } = yield* execve(trail, path);
  if (outcome.failure !== "format" || !file) return outcome;
  const { format } = file;
  if (format.kind === "script" && format.mark === "UTF-16" && trail.inBash) {
    return outcome;
  }
  const runs = format.kind === "text" ||
    (format.kind === "script" &&
      survivesAsShellCode(parseShebang(format.start, Infinity)));
  if (!runs) return outcome;
  const problems = outcome.problems.map((it) =>
    it.code === "no-shebang"
      ? it
      : { ...it, message: `${it.message}; a shell reads the script instead` }
  );
  return { problems };
}

/** The later match that `execvp` starts, after one that was absent. */
export function* fallback(
  trail: Trail,
  later: readonly string[],
): Task<string | undefined> {
  for (const path of later) {
    const { failure } = yield* launch(trail, path);
    if (failure !== "absent") return failure ? undefined : path;
  }
}
