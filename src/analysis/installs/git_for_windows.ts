import type { Task } from "../../core/port/task.ts";
import { findFirst } from "../../core/resolver/find.ts";
import { childSearch, type Search } from "../../core/resolver/search.ts";

/**
 * Git's wrapper is in `cmd`: https://gitforwindows.org/git-wrapper.html
 * Git itself is in a folder that is named for its build: `clangarm64` on Arm, and `ucrt64` or `mingw64` on x64.
 */
const GIT_EXE =
  /^(.*)\\(?:cmd|(?:mingw\d\d|ucrt64|clangarm64)\\bin)\\git\.exe$/i;

/** The folder of the Git for Windows that is on PATH. */
export function* gitFolder(search: Search): Task<string | undefined> {
  const safe = childSearch(search, { safe: true, localBins: false });
  const git = yield* findFirst(safe, ["git.exe"]);
  return GIT_EXE.exec(git ?? "")?.[1];
}
