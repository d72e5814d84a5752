/** The variables that get us past start-up files that hand over to tmux, screen or zellij. */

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
 * The variables to put over `env`. Claim to be inside only after a first try has ended
 * early, because other files set PATH only when `TMUX` is unset.
 */
export function multiplexerVariables(
  env: Variables,
  ownFile: string,
  claimsInside: boolean,
): Variables {
  const claims = Object.entries(IN_A_PANE).filter(([name]) => !env[name]);
  return {
    // Leave each no place for its sockets, since a server would keep our variables for the user's later terminals.
    SCREENDIR: NOWHERE,
    ZELLIJ_SOCKET_DIR: NOWHERE,
    // tmux falls back on /tmp if this does not exist. The file must be ours, because start-up files may `chmod` it.
    // So a tmux that starts in the background, after the shell has deleted that file, does reach a server.
    TMUX_TMPDIR: ownFile,
    // Replace a real one, which names the socket of the caller's own server.
    ...env.TMUX && { TMUX: IN_A_PANE.TMUX },
    ...claimsInside && { ...Object.fromEntries(claims), TERM: "screen" },
  };
}
