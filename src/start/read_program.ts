import { inspect, readHead, readPart } from "../port/calls.ts";
import type { FsHost } from "../port/fs_host.ts";
import { canRead } from "../port/permissions.ts";
import type { Task } from "../port/task.ts";
import type { Search } from "../resolver/search.ts";
import { type Format, HEAD_LENGTH, identify } from "./formats/identify.ts";
import { linkChain } from "./link_chain.ts";

/** A file, and what it turned out to be. */
export interface Examined {
  readonly path: string;
  readonly head: Uint8Array;
  readonly format: Format;
}

export function* examine(host: FsHost, path: string): Task<Examined> {
  const facts = yield* inspect(host, path);
  const head = facts?.kind === "file"
    ? yield* readHead(host, path, HEAD_LENGTH)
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

/** An interpreter or loader as the kernel finds it, or why it does not. Neither, if we cannot tell. */
export interface Opened {
  readonly path?: string;
  readonly failure?: "absent" | "fatal";
  readonly why?: string;
}

/** The kernel searches no PATH: a name with no slash is taken from the current directory. */
export function* openNamed(search: Search, name: string): Task<Opened> {
  // Its bytes were not UTF-8, so the host cannot be asked.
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
