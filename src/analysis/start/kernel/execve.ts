/** Follows a file through its interpreters as the kernel, `execvp` and `env` would. Nothing is run. */

import { canRead } from "../../../core/port/permissions.ts";
import type { Task } from "../../../core/port/task.ts";
import { findAllPaths, findFirst } from "../../../core/resolver/find.ts";
import { placesForName } from "../../../core/resolver/path_cache.ts";
import { recreateFix } from "../../installs/virtualenvs.ts";
import { execBinary } from "./binaries.ts";
import { mayBeEmulated } from "./emulation.ts";
import {
  type ExecChain,
  type ExecResult,
  fails,
  STARTS,
} from "./exec_result.ts";
import {
  type EnvCommand,
  envCommand,
  splitsItsArgument,
} from "../formats/env_arguments.ts";
import type { Script } from "../formats/identify.ts";
import { lineLimit, parseShebang, type Shebang } from "../formats/shebang.ts";
import { mayRunAsShellCode, refusesCarriageReturn } from "./interpreters.ts";
import { noexecMount } from "../linux/mounts.ts";
import { emptyFile, notAProgram, unknownFormat } from "./not_a_program.ts";
import { onNoexecMount } from "./permission.ts";
import {
  openInterpreter,
  type ProgramFile,
  readProgram,
} from "./read_program.ts";
import * as fault from "./script_problems.ts";

/** Linux follows this many scripts in one `execve`. */
const MAX_SCRIPTS = 5;

function systemOf({ search: { host } }: ExecChain): string | undefined {
  return host.machine?.().system;
}

/** Looks for a script's interpreter as `env` would, and checks that it starts. */
function* envLookup(
  chain: ExecChain,
  script: string,
  { command, path }: EnvCommand,
): Task<ExecResult> {
  const search = path === undefined ? chain.search : chain.search.with({
    env: { PATH: path ?? undefined },
    path: undefined,
    localBins: false,
  });
  const places = yield* placesForName(search, command);
  // Assume that it starts if `env` can look where we cannot: without permission, or under a name that is not UTF-8.
  const hidden = places.some(({ directory }) =>
    !canRead(search.host, directory) || (directory + command).includes("\ufffd")
  );
  if (hidden) return STARTS;
  const found = yield* findFirst(search, [command]);
  if (found === undefined) {
    const problem = fault.missingInterpreter(
      script,
      command,
      "env does not find",
    );
    const searchedOurPath = path === undefined && !command.includes("/");
    const missingInterpreter = searchedOurPath ? command : undefined;
    return { ...fails("absent", problem), missingInterpreter };
  }
  const next = {
    ...chain,
    search,
    depth: 0,
    inBash: false,
    hasShellFallback: true,
  };
  const result = yield* execOrShell(next, found);
  // Read the rest of PATH only when `env` would, since it may hold a dead mount.
  if (result.failure !== "absent") return result;
  const [, ...later] = yield* findAllPaths(search, [command]);
  return (yield* firstThatStarts(next, later)) === undefined ? result : STARTS;
}

/** Checks a `#!/usr/bin/env` line. `env` has started by now, so any failure is fatal. */
function* throughEnv(
  chain: ExecChain,
  path: string,
  { argument }: Shebang,
): Task<ExecResult> {
  if (argument === "") {
    return fails("fatal", fault.interpreterLoop(path, "env"));
  }
  const splits = splitsItsArgument(argument);
  // A space may also be part of one path.
  const several = !splits && /[ \t]/.test(argument) &&
    !(yield* findFirst(chain.search, [argument]));
  const wanted = splits || several || /^-|=/.test(argument)
    ? envCommand(argument, (name) => chain.search.env(name))
    : { command: argument };
  const { failure, problems, missingInterpreter } = wanted
    ? yield* envLookup(chain, path, wanted)
    : STARTS;
  if (!several) {
    return { failure: failure && "fatal", problems, missingInterpreter };
  }
  return {
    failure: failure || systemOf(chain) === "linux" ? "fatal" : undefined,
    // xnu's `exec_shell_imgact` splits the words, so there the interpreter is all that is missing.
    missingInterpreter: systemOf(chain) === "darwin"
      ? missingInterpreter
      : undefined,
    problems: [fault.severalWords(path), ...problems],
  };
}

function* throughInterpreter(
  chain: ExecChain,
  path: string,
  shebang: Shebang,
): Task<ExecResult> {
  const { interpreter } = shebang;
  const found = yield* openInterpreter(chain.search, interpreter);
  if (found.failure) {
    const problem = fault.missingInterpreter(path, interpreter, found.why);
    const fix = yield* recreateFix(chain.search, path, interpreter);
    return fails(found.failure, { ...problem, fix: fix ?? problem.fix });
  }
  if (found.path === undefined) return STARTS;
  if (chain.depth === MAX_SCRIPTS && systemOf(chain) === "linux") {
    return fails("fatal", fault.interpreterLoop(path, "linux"));
  }
  const scripts = [...chain.scripts, path];
  const next = { ...chain, scripts, depth: chain.depth + 1 };
  const { result } = yield* execve(next, found.path);
  if (result.failure || !found.path.endsWith("/env")) return result;
  return yield* throughEnv(next, path, shebang);
}

/** Reports a CRLF line, and checks it without the carriage return too, so that the fix uncovers no second fault. */
function* withCarriageReturn(
  chain: ExecChain,
  path: string,
  shebang: Shebang,
): Task<ExecResult> {
  const { interpreter, argument } = shebang;
  const [fixedName] = interpreter.split("\r");
  const inName = fixedName !== interpreter;
  const fixed = yield* throughInterpreter(chain, path, {
    ...shebang,
    interpreter: fixedName,
    argument: inName ? "" : argument.split("\r")[0].trimEnd(),
  });
  const problems = [
    yield* fault.carriageReturn(chain.search, path),
    ...fixed.problems,
  ];
  if (inName) {
    const { failure } = yield* openInterpreter(chain.search, interpreter);
    return { failure, problems };
  }
  const refused = refusesCarriageReturn(shebang) ? "fatal" : undefined;
  return { failure: fixed.failure ?? refused, problems };
}

function* execScript(
  chain: ExecChain,
  path: string,
  script: Script,
): Task<ExecResult> {
  if (script.bom) {
    const problem = yield* fault.byteOrderMark(chain.search, path, script);
    return fails("format", problem);
  }
  const system = systemOf(chain);
  const shebang = parseShebang(script.start, system);
  if (shebang.interpreter === "") return fails("format", fault.noShebang(path));
  if (shebang.tooLong) {
    return fails("format", fault.tooLong(path, lineLimit(system)));
  }
  if (chain.depth > 0 && system === "darwin") {
    return fails("format", fault.interpreterLoop(path, "macOS"));
  }
  // To `env -S` a carriage return is white space.
  const { interpreter, argument } = shebang;
  const splits = interpreter.endsWith("/env") && splitsItsArgument(argument);
  return (splits ? interpreter : interpreter + argument).includes("\r")
    ? yield* withCarriageReturn(chain, path, shebang)
    : yield* throughInterpreter(chain, path, shebang);
}

function* execContent(
  chain: ExecChain,
  { path, format }: ProgramFile,
): Task<ExecResult> {
  switch (format.kind) {
    case "script":
      return yield* execScript(chain, path, format);
    case "binary":
      return yield* execBinary(chain.search, path, format);
    case "other":
      return fails(
        "format",
        yield* notAProgram(chain.search, path, format.signature),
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
  chain: ExecChain,
  path: string,
): Task<{ result: ExecResult; file?: ProgramFile }> {
  if (chain.scripts.includes(path)) {
    return { result: fails("fatal", fault.interpreterLoop(path, "self")) };
  }
  if (chain.budget.files-- <= 0) return { result: STARTS };
  const file = yield* readProgram(chain.search.host, path);
  const result = yield* execContent(chain, file);
  const emulated = result.failure === "format" &&
    (yield* mayBeEmulated(chain.search, file));
  return { result: emulated ? STARTS : result, file };
}

/** Checks `execve`, and then the shell that `execvp` falls back on for a file that the kernel refuses. */
export function* execOrShell(chain: ExecChain, path: string): Task<ExecResult> {
  // Check for a `noexec` mount, which Deno's host cannot see, as it goes by mode bits.
  const mount = yield* noexecMount(chain.search.host, path);
  if (mount) return fails("absent", onNoexecMount(path, mount));
  const { result, file } = yield* execve(chain, path);
  if (result.failure !== "format" || !file || !chain.hasShellFallback) {
    return result;
  }
  const { format } = file;
  if (format.kind === "script" && format.bom === "UTF-16" && chain.inBash) {
    return result;
  }
  const runs = format.kind === "text" ||
    (format.kind === "script" &&
      mayRunAsShellCode(parseShebang(format.start)));
  if (!runs) return result;
  const problems = result.problems.map((it) =>
    it.code === "no-shebang"
      ? it
      : { ...it, message: `${it.message}, so a shell reads the script instead` }
  );
  return { problems };
}

/** The later match that `execvp` starts, after one that was absent. */
export function* firstThatStarts(
  chain: ExecChain,
  later: readonly string[],
): Task<string | undefined> {
  for (const path of later) {
    const { failure } = yield* execOrShell(chain, path);
    if (failure !== "absent") return failure ? undefined : path;
  }
}
