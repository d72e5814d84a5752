import { attemptSync, ignore, type OsError } from "../../port/os_error.ts";
import type { Task } from "../../port/task.ts";
import { builtin } from "./builtin.ts";
import { fsCall } from "./fs_call.ts";
import { accountIn } from "./passwd.ts";

const PASSWD = "/etc/passwd";

/** Few lookups need this, so all runtimes share Node's API for it. */
export function* homeOf(
  user: string,
  unreadable: (error: OsError, path: string) => undefined,
): Task<string | undefined> {
  const failed = (error: OsError) => unreadable(error, PASSWD);
  const passwd = yield* fsCall(
    builtin("node:fs"),
    "readFile",
    failed,
    PASSWD,
    "utf8",
  );
  const listed = accountIn(
    passwd ?? "",
    user || globalThis.process.getuid?.(),
  )?.[5];
  if (listed !== undefined) return listed;
  // Of the users that only a directory service knows, as on macOS, the system tells us of our own.
  const own = attemptSync(() => builtin("node:os").userInfo(), ignore);
  const isOwn = user === "" || user === own?.username;
  return (isOwn && own?.homedir) || undefined;
}
