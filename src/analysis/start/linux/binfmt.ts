/** Linux hands other formats to emulators through binfmt_misc. The syntax is from its admin guide. */

import { readText } from "../../../hosts/read_text.ts";
import { readDir } from "../../../core/port/calls.ts";
import type { FsHost } from "../../../core/port/fs_host.ts";
import { canRead } from "../../../core/port/permissions.ts";
import type { Task } from "../../../core/port/task.ts";

const TABLE = "/proc/sys/fs/binfmt_misc";
/** What systemd registers at boot. It is all that we see on Deno without `--allow-all`, which hides /proc. */
const CONFIGURED = ["/etc/binfmt.d", "/usr/lib/binfmt.d"];

/** Whether a handler takes a file. */
export type Handler = (path: string, head: Uint8Array) => boolean;

function byMagic(offset: number, magic: number[], mask: number[]): Handler {
  return (_, head) =>
    magic.length > 0 &&
    magic.every((byte, i) =>
      (((head[offset + i] ?? 0) ^ byte) & (mask[i] ?? 0xff)) === 0
    );
}

function byExtension(extension: string): Handler {
  return (path) => path.endsWith(`.${extension}`);
}

function registered(entry: string): Handler[] {
  if (!entry.startsWith("enabled")) return [];
  const field = (name: string) =>
    new RegExp(`^${name} (.*)`, "m").exec(entry)?.[1] ?? "";
  const bytes = (name: string) =>
    (field(name).match(/../g) ?? []).map((it) => parseInt(it, 16));
  return [
    field("extension")
      ? byExtension(field("extension").slice(1))
      : byMagic(Number(field("offset")), bytes("magic"), bytes("mask")),
  ];
}

function configured(file: string): Handler[] {
  const bytes = (text = "") =>
    Array.from(
      text.matchAll(/\\x([\da-f]{2})|./gi),
      ([char, hex]) => hex ? parseInt(hex, 16) : char.charCodeAt(0),
    );
  return (file.match(/^[^\s#;].*/gm) ?? []).map((line) => {
    const [, , type, offset, magic, mask] = line.split(line[0]);
    return type === "E"
      ? byExtension(magic)
      : byMagic(Number(offset), bytes(magic), bytes(mask));
  });
}

function* textsIn(host: FsHost, directory: string): Task<string[]> {
  const names = (yield* readDir(host, directory)) ?? [];
  const texts: string[] = [];
  for (const name of names) {
    if (name === "register" || name === "status") continue;
    texts.push((yield* readText(host, `${directory}/${name}`)) ?? "");
  }
  return texts;
}

export interface Handlers {
  readonly handlers: readonly Handler[];
  /** Whether these come from the kernel's own table. In most containers that is not mounted, but still applies. */
  readonly complete: boolean;
}

export function* readHandlers(host: FsHost): Task<Handlers> {
  const status = yield* readText(host, `${TABLE}/status`);
  if (status !== undefined) {
    const entries = status.startsWith("enabled")
      ? yield* textsIn(host, TABLE)
      : [];
    return { handlers: entries.flatMap(registered), complete: true };
  }
  let files: string[] = [];
  for (const directory of canRead(host, TABLE) ? [] : CONFIGURED) {
    files = files.concat(yield* textsIn(host, directory));
  }
  return { handlers: files.flatMap(configured), complete: false };
}
