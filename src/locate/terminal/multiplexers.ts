/**
 * Start-up files that hand over to tmux, screen or zellij, unless they already run inside it.
 *
 * We get past them by claiming to be inside. We do not always claim it, because
 * other files set PATH only when `TMUX` is unset.
 */

import { readText } from "../../hosts/read_text.ts";
import { startUpFilePath } from "../../installs/known_directories.ts";
import type { FsHost } from "../../port/fs_host.ts";
import type { Task } from "../../port/task.ts";
import type { Dialect } from "./shells.ts";

const MAX_FILE = 262_144;

/** What each sets for the shell in a pane. No socket can exist below `/dev/null`, so a `tmux` command reaches no server. */
export const INSIDE_MULTIPLEXER: Readonly<Record<string, string>> = {
  TMUX: "/dev/null/which-ts,0,0",
  TMUX_PANE: "%which-ts",
  STY: "0.which-ts",
  ZELLIJ: "0",
  ZELLIJ_SESSION_NAME: "which-ts",
};

/** Matches, outside a comment, an `exec` behind such a guard or of such a program, or zellij's own snippet. */
const HANDS_OVER =
  /^[^#\n]*(?:\b(?:TMUX|STY|ZELLIJ)\b.*\bexec |\bexec \S*(?:tmux|screen|zellij)\b|--generate-auto-start)/m;

/** Whether a start-up file plainly hands over, so that a first try would only start a server in vain. */
export function* startsMultiplexer(
  host: FsHost,
  { files }: Dialect,
  env: Readonly<Record<string, string>>,
): Task<boolean> {
  for (const file of files) {
    const path = startUpFilePath(file, (name) => env[name], env.HOME ?? "~");
    const text = path.startsWith("/") &&
      (yield* readText(host, path, MAX_FILE));
    if (text && HANDS_OVER.test(text)) return true;
  }
  return false;
}
