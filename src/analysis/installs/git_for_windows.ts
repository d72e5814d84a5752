import type { Task } from "../../core/port/task.ts";
import { findFirst } from "../../core/resolver/find.ts";
import { childSearch, type Search } from "../../core/resolver/search.ts";

/** The folder of the Git for Windows that is on PATH. Its layout is in https://gitforwindows.org/git-wrapper.html */
export function* gitFolder(search: Search): Task<string | undefined> {
  const safe = childSearch(search, { safe: true, localBins: false });
  const git = yield* findFirst(safe, ["git.exe"]);
  return /^(.*)\\(?:cmd|mingw\d\d\\bin)\\git\.exe$/i.exec(git ?? "")?.[1];
}
