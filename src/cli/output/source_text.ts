import type { LocatedSource } from "../../locate/mod.ts";
import { onWindows } from "../../system/runtime/platform.ts";

/** A source in words. People count PATH entries from 1. */
export function sourceText(source: LocatedSource): string {
  switch (source.kind) {
    case "path":
      return `PATH entry ${source.index + 1}`;
    case "cwd":
      return "current directory";
    case "local-bin":
      return "local bin";
    case "app-paths":
      return `App Paths in ${source.key.slice(0, 4)}`;
    case "explicit":
      return "explicit path";
    case "login-shell":
      return "the login shell's PATH";
    case "saved-path":
      return onWindows()
        ? "the PATH saved in the registry"
        : "/etc/paths or /etc/paths.d";
    case "known-place":
      return `a known place: ${source.owner}`;
  }
}
