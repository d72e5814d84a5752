/** The variables that get us past start-up files that hand over to tmux, screen or zellij. */

import type { FsHost } from "../../core/port/fs_host.ts";
import { ownUserId } from "../../hosts/shared/users.ts";
import type { Variables } from "./caller_env.ts";

/** A path at which nothing can exist. */
const NOWHERE = "/dev/null/which-ts";

/** What each sets for the shell in a pane. */
const IN_A_PANE: Variables = {
  TMUX: `${NOWHERE},0,0`,
  TMUX_PANE: "%which-ts",
  STY: "0.which-ts",
  ZELLIJ: "0",
  ZELLIJ_SESSION_NAME: "which-ts",
};

/**
 * A path for `TMUX_TMPDIR`. It must be no directory, but must exist, or tmux falls back on /tmp.
 * Root gets our own file, because start-up files may `chmod` the path, and root could close /dev/null
 * to every user. That file is deleted before a tmux in the background looks for it.
 */
function tmuxDirectory(host: FsHost, ownFile: string): string {
  // Deno tells who we are only under `--allow-sys`, but the file's owner shows it too.
  const user = ownUserId() ?? host.inspectSync(ownFile)?.uid;
  return user ? "/dev/null" : ownFile;
}

/**
 * The variables to put over `env`. Claim to be inside only after a first try has ended
 * early, because other files set PATH only when `TMUX` is unset.
 */
export function multiplexerVariables(
  host: FsHost,
  env: Variables,
  ownFile: string,
  claimsInside: boolean,
): Variables {
  const claims = Object.entries(IN_A_PANE).filter(([name]) => !env[name]);
  return {
    // Leave each no place for its sockets, since a server would keep our variables for the user's later terminals.
    SCREENDIR: NOWHERE,
    ZELLIJ_SOCKET_DIR: NOWHERE,
    TMUX_TMPDIR: tmuxDirectory(host, ownFile),
    // Replace a real one, which names the socket of the caller's own server.
    ...env.TMUX && { TMUX: IN_A_PANE.TMUX },
    ...claimsInside && { ...Object.fromEntries(claims), TERM: "screen" },
  };
}
