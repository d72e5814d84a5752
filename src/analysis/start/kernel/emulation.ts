import type { Task } from "../../../core/port/task.ts";
import type { Search } from "../../../core/resolver/search.ts";
import { readHandlers } from "../linux/binfmt.ts";
import { isWsl } from "../linux/wsl.ts";
import {
  openInterpreter,
  type ProgramFile,
  readProgram,
} from "./read_program.ts";

/**
 * Whether Linux may hand a file that it cannot run itself to another program. A container seldom shows the
 * binfmt_misc table, so there a program for another CPU counts as unable to start, unless its loader is installed.
 */
export function* mayBeEmulated(
  search: Search,
  { path, head, format }: ProgramFile,
): Task<boolean> {
  const { host } = search;
  if (host.machine?.().system !== "linux") return false;
  const { handlers, complete } = yield* readHandlers(host);
  if (handlers.some((takes) => takes(path, head))) return true;
  if (complete || format.kind !== "binary") return false;
  // Without the kernel's table, go by signs: WSL runs Windows programs, and another CPU's loader
  // is installed for an emulator to use.
  if (format.format === "PE") return yield* isWsl(search);
  if (!format.loader) return false;
  const loader = (yield* openInterpreter(search, format.loader)).path;
  if (loader === undefined) return false;
  const { format: own } = yield* readProgram(search.host, loader);
  return own.kind === "binary" && own.cpus?.[0] === format.cpus?.[0];
}
