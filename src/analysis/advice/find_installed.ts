import {
  directoriesBeside,
  type FoundFile,
  OffPathSearch,
  type PassedOver,
  type ProgramDirectory,
  type Visitor,
} from "../installs/off_path_search.ts";
import { stubProblem } from "../installs/stubs/mod.ts";
import type { Task } from "../../core/port/task.ts";
import { type Problem, problemLine } from "../problems/problem.ts";
import { USE_TOOL } from "../../core/resolver/which_error.ts";
import { type Search, withoutPrompts } from "../../core/resolver/search.ts";
import { checkStart, type StartCheck } from "../start/check_start.ts";
import { projectBins } from "../installs/project_levels.ts";
import { isInVirtualenv } from "../installs/virtualenvs.ts";

/**
 * Who wants the advice. `tool` must start no process for it, `--terminal` has tried the
 * terminal's environment, and an app shows the error of `locateOrThrow` to its own user.
 */
export type Caller = "tool" | "explain" | "terminal" | "locate";

export interface Installed extends FoundFile {
  readonly start: StartCheck;
  /** Whether it is in the places of the user who ran sudo. */
  readonly lostBySudo: boolean;
}

export interface Findings {
  /** The first file that starts, or lacks only an interpreter; or else the first that is no stub. */
  readonly installed?: Installed;
  readonly passedOver: readonly PassedOver[];
  readonly stubs: readonly Problem[];
}

/** Under sudo, the search with the home of the user who ran it. sudo(8) describes the variables. */
function* asSudoUser(search: Search): Task<Search | undefined> {
  const read = (name: string) => search.optionalEnv(name);
  const USER = read("SUDO_USER");
  if (!USER || search.syntax.platform !== "posix") return undefined;
  // macOS lists no user in /etc/passwd, but its sudo keeps HOME.
  const HOME = read("SUDO_HOME") ||
    (yield* search.homeDir(USER)) || read("HOME");
  const env = { HOME, USER, PATH: read("PATH"), SUDO_UID: read("SUDO_UID") };
  return search.with({ env });
}

/** The `Visitor` of the advice: it picks, of all that `OffPathSearch` finds, the one install to tell the user about. */
export class InstallFinder {
  /** The search that missed, kept within the runtime's permissions. */
  readonly search: Search;
  readonly caller: Caller;
  /** Whether the advice may name our functions, options and command. */
  readonly advisesDeveloper: boolean;
  private readonly offPath: OffPathSearch;

  /** A caller that has searched off PATH passes that search, so that the registry is not read again. */
  constructor(search: Search, caller: Caller, offPath?: OffPathSearch) {
    const startsProcesses = caller !== "tool";
    this.search = withoutPrompts(search)
      .with({ realPath: false, unique: false, appPaths: startsProcesses });
    this.caller = caller;
    this.advisesDeveloper = caller !== "locate";
    this.offPath = offPath ?? new OffPathSearch(this.search, startsProcesses);
  }

  /** A problem on one line, for the message of this caller's error. */
  lineFor(problem: Problem): string {
    const line = problemLine(problem);
    return this.advisesDeveloper
      ? line
      : line.replace(USE_TOOL, "start it through cmd.exe");
  }

  /** Looks for a name in `first`, and then wherever `locate` does. */
  *find(name: string, first: readonly ProgramDirectory[] = []): Task<Findings> {
    const { search, offPath } = this;
    const passedOver = new Map<string, PassedOver>();
    const stubs = new Map<string, Problem>();
    let installed: Installed | undefined;
    const visitor = (lostBySudo: boolean): Visitor => ({
      passedOver: (file) => passedOver.set(file.path, file),
      *found(file) {
        const stub = yield* stubProblem(search, file.path);
        if (stub) {
          stubs.set(file.path, stub);
          return false;
        }
        // The project's own file is the one that is meant, even if it is broken.
        const isLocal = file.source.kind === "local-bin";
        const child = isLocal ? search.with({ localBins: true }) : search;
        const start = yield* checkStart(child, [file.path], name);
        const isFinal = isLocal || isInVirtualenv(file) || start.starts ||
          start.missingInterpreter !== undefined;
        if (isFinal || !installed) installed = { ...file, start, lostBySudo };
        return isFinal;
      },
    });
    const sudo = yield* asSudoUser(search);
    if (
      !sudo ||
      !(yield* new OffPathSearch(sudo).everywhere(name, visitor(true), first))
    ) {
      yield* offPath.everywhere(name, visitor(false), first);
    }
    return {
      installed,
      passedOver: [...passedOver.values()],
      stubs: [...stubs.values()],
    };
  }

  /** Looks for the interpreter that a script misses. */
  *findInterpreter(script: string, name: string): Task<Findings> {
    return yield* this.find(name, [
      ...yield* directoriesBeside(this.search, script),
      ...yield* projectBins(this.search),
    ]);
  }
}
