import { inspect } from "../../core/port/calls.ts";
import type { FsHost } from "../../core/port/fs_host.ts";
import { attemptSync } from "../../core/port/os_error.ts";
import type { Task } from "../../core/port/task.ts";
import { MAX_TEXT, OVER_MAX_TEXT, readText } from "../../hosts/read_text.ts";
import type { Problem } from "../problems/problem.ts";

/** A JSON file's object, or why it has none. Neither, if the file is missing or the host cannot read it. */
export interface JsonFile {
  readonly value?: Record<string, unknown>;
  readonly problem?: Problem;
}

export function* readJson(host: FsHost, path: string): Task<JsonFile> {
  const unreadable = (why: string, fix: string): JsonFile => ({
    problem: {
      code: "unreadable-file",
      subject: path,
      message: `${path} is unreadable, since it ${why}`,
      fix,
    },
  });
  if (((yield* inspect(host, path))?.size ?? 0) > MAX_TEXT) {
    return unreadable(OVER_MAX_TEXT, "see whether the file is damaged");
  }
  const text = yield* readText(host, path);
  if (!text) return {};
  return attemptSync(
    () => ({ value: Object(JSON.parse(text)) }),
    ({ message }) =>
      /^\ufffd{0,2}(?:\0[^\0]|[^\0]\0)/.test(text)
        ? unreadable("is in UTF-16", "save it as UTF-8")
        // Cut the parser's message where it starts to quote the file, which may hold a password.
        : unreadable(
          `is not valid JSON (${message.replace(/,? (?:\.{3})?".*/s, "")})`,
          "correct it, or restore it from version control",
        ),
  );
}
