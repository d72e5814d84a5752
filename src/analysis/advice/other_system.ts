/** A command of Windows that is asked for in WSL, or one of Unix that is asked for on Windows. `locate` takes neither. */

import type { Task } from "../../core/port/task.ts";
import { findFirst } from "../../core/resolver/find.ts";
import type { Search } from "../../core/resolver/search.ts";
import { dirname } from "../../core/rules/syntax.ts";
import { searchKnownDirectories } from "../installs/known_directories.ts";
import { inGit, WINDOWS_PATH } from "../installs/known_places.ts";
import { type Problem, withHints } from "../problems/problem.ts";
import { runByPath } from "../shells/user_shell.ts";
import { readMounts } from "../start/linux/mounts.ts";
import { isWsl } from "../start/linux/wsl.ts";
import { addToPath, startUpFile } from "./add_to_path.ts";

function* windowsProgram(
  search: Search,
  name: string,
): Task<Problem | undefined> {
  // Without its extension, a name such as `ping` means the Linux program.
  if (!/\.(?:exe|com)$/i.test(name) || !(yield* isWsl(search))) return;
  // WSL mounts drive C: as `c`, below /mnt unless wsl.conf names another `root`.
  const drives = (yield* readMounts(search.host)).map((it) => it.point)
    .filter((it) => it.endsWith("/c"));
  const paths = [...new Set(["/mnt/c", ...drives])].flatMap((drive) =>
    WINDOWS_PATH.map((it) => `${drive}/Windows${it.replace(/^\$\w+/, "")}/`)
  );
  const path = yield* findFirst(search, paths.map((it) => it + name));
  if (!path) return undefined;
  const directory = dirname(search.syntax, path);
  return withHints(
    {
      code: "off-path",
      subject: path,
      message:
        `it is Windows' program in ${directory}, which is not on PATH in this WSL`,
      fix: addToPath(search, [directory]),
    },
    `to keep that, add it to ${yield* startUpFile(search)}`,
    "an app or a service can use the absolute path",
  );
}

function* unixCommand(search: Search, name: string): Task<Problem | undefined> {
  let path: string | undefined;
  yield* searchKnownDirectories(search, inGit("usr/bin"), function* (bin) {
    path = yield* findFirst(search, [`${bin}\\${name}`]);
    return path !== undefined;
  });
  return path === undefined ? undefined : withHints({
    code: "unix-command",
    subject: path,
    message:
      `${name} is a Unix command, and Git for Windows has a copy in ${path}`,
    fix: runByPath(search, path),
  }, "or use Git Bash, which has all of these commands");
}

export function otherSystemProblem(
  search: Search,
  name: string,
): Task<Problem | undefined> {
  return search.syntax.platform === "windows"
    ? unixCommand(search, name)
    : windowsProgram(search, name);
}
