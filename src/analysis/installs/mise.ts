import { readText } from "../../hosts/read_text.ts";
import type { Task } from "../../core/port/task.ts";
import type { Search } from "../../core/resolver/search.ts";

/**
 * What mise calls the tool in a folder of its `installs`: `npm-prettier` holds `npm:prettier`. It notes
 * that in the folder, as `install_state.rs` has it. No plain tool's name starts with these three backends.
 */
export function* miseToolIn(search: Search, folder: string): Task<string> {
  const read = (file: string) => readText(search.host, `${folder}/${file}`);
  const [, noted] =
    /^short = "(.+)"$/m.exec((yield* read(".mise.backend.toml")) ?? "") ??
      /^(.+)/.exec((yield* read(".mise.backend")) ?? "") ?? [];
  return noted ??
    search.syntax.split(folder)[1].replace(/^(npm|pipx|gem)-/, "$1:");
}
