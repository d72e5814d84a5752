/** User accounts: ids, home directories and login shells. */

import {
  attempt,
  attemptSync,
  type Recover,
  throwIfOutOfResources,
} from "../../core/port/os_error.ts";
import type { Task } from "../../core/port/task.ts";
import { builtin } from "../../system/runtime/builtin.ts";
import { denoApi, isGranted } from "../../system/runtime/deno.ts";

/** The parts of `process` that say who we are. Android and Windows have none. */
export type Ids =
  & Partial<Record<"getuid" | "geteuid" | "getgid" | "getegid", () => number>>
  & { getgroups?(): number[] };

export const PASSWD = "/etc/passwd";

/** Finds a user in the text of `/etc/passwd`, by name or id. */
export function findAccount(
  passwd: string,
  user: string | number | undefined,
): { home: string; shell?: string } | undefined {
  const column = typeof user === "string" ? 0 : 2;
  const fields = passwd.split("\n").map((line) => line.split(":"))
    .find((fields) => fields.length > 5 && fields[column] === String(user));
  return fields && { home: fields[5], shell: fields[6] };
}

/** Our own account as the system reports it. macOS keeps its users out of `/etc/passwd`. */
export function ownAccount() {
  return attemptSync(
    () => builtin("node:os").userInfo(),
    throwIfOutOfResources,
  );
}

/** A user's home directory. `""` is the user that we run as, and the only one whom we find through a directory service. */
export function* readHomeDir(
  user: string,
  onError: Recover<undefined>,
): Task<string | undefined> {
  const fs = builtin("node:fs");
  const passwd = yield* attempt(
    () => fs.readFileSync(PASSWD, "utf8"),
    () => fs.promises.readFile(PASSWD, "utf8"),
    onError,
  );
  const listed = findAccount(
    passwd ?? "",
    user || globalThis.process.getuid?.(),
  );
  if (listed) return listed.home;
  const own = ownAccount();
  return ((user === "" || user === own?.username) && own?.homedir) || undefined;
}

/** Whether asking who we are needs no permission prompt. */
export function canReadUser(): boolean {
  const deno = denoApi();
  return !deno || isGranted(deno, { name: "sys" });
}

export function ownUserId(): number | undefined {
  return canReadUser() ? globalThis.process.geteuid?.() : undefined;
}
