import type { Source } from "../resolver/places.ts";

/** A source in words. People count PATH entries from 1. */
export function sourceText(source: Source): string {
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
  }
}
