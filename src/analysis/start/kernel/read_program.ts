import { inspect, readPart } from "../../../core/port/calls.ts";
import type { FsHost } from "../../../core/port/fs_host.ts";
import { canRead } from "../../../core/port/permissions.ts";
import type { Task } from "../../../core/port/task.ts";
import type { Search } from "../../../core/resolver/search.ts";
import { type Format, HEAD_LENGTH, identify } from "../formats/identify.ts";
import { linkChain } from "./link_chain.ts";

/** A file, and what it turned out to be. */
export interface ProgramFile {
  readonly path: string;
  readonly head: Uint8Array;
  readonly format: Format;
}

export function* readProgram(host: FsHost, path: string): Task<ProgramFile> {
  const facts = yield* inspect(host, path);
  const head = facts?.kind === "file"
    ? yield* readPart(host, path, 0, HEAD_LENGTH)
    : undefined;
  if (!head) {
    return { path, head: new Uint8Array(), format: { kind: "unknown" } };
  }
  const format = yield* identify({
    head,
    size: facts?.size,
    read: (offset, length) => readPart(host, path, offset, length),
  });
  return { path, head, format };
}

/** The path of an interpreter or loader, or why the kernel cannot open it. Neither, if we cannot tell. */
export interface OpenedInterpreter {
  readonly path?: string;
  readonly failure?: "absent" | "fatal";
  readonly why?: string;
}

/** Opens an interpreter or loader as the kernel does, with no PATH: a name with no slash is taken from the current directory. */
export function* openInterpreter(
  search: Search,
  name: string,
): Task<OpenedInterpreter> {
  // We cannot tell if its bytes were not UTF-8.
  if (name.includes("\ufffd")) return {};
  const path = search.syntax.resolve(name, search);
  if (path === undefined || !canRead(search.host, path)) return {};
  const facts = yield* inspect(search.host, path);
  if (facts?.kind === "file" && facts.executable) return { path };
  if (facts) {
    const why = facts.kind === "directory"
      ? "is a directory"
      : "is not executable";
    return { failure: "absent", why };
  }
  const { targets, loops } = yield* linkChain(search, path);
  if (loops) {
    return { failure: "fatal", why: "is a link that leads into a loop" };
  }
  return {
    failure: "absent",
    why: targets.length > 0
      ? `is a dangling link to ${targets.at(-1)}`
      : "is missing",
  };
}
