import type { FileFacts } from "../../core/port/fs_host.ts";
import { attemptSync } from "../../core/port/os_error.ts";
import {
  EXECUTE_BITS,
  type Identity,
  modeAllows,
} from "../../core/rules/mode_bits.ts";
import {
  deniedError,
  type DenoApi,
  type DenoFileInfo,
  isGranted,
  isWindows,
} from "../../system/runtime/deno.ts";
import type { Ids } from "../shared/users.ts";

/** Whether reading our user and group needs no permission prompt. */
export function mayReadIds(deno: DenoApi): boolean {
  return ["uid", "gid"].every((kind) => isGranted(deno, { name: "sys", kind }));
}

/**
 * Whether we must know who we are to judge a file: it is root's, and has only some x bits.
 * Any other such file is nearly always the user's own, and is not worth a permission.
 */
export function needsIds({ isFile, uid, mode }: DenoFileInfo): boolean {
  const bits = (mode ?? 0) & EXECUTE_BITS;
  return isFile && uid === 0 && bits !== 0 && bits !== EXECUTE_BITS;
}

/** Our user and groups. Deno may prompt for them. */
function ownIdentity(deno: DenoApi): Identity {
  const [uid, gid] = attemptSync(() => [deno.uid(), deno.gid()], (cause) => {
    throw deniedError("Add --allow-sys=uid,gid", { cause });
  });
  const ids: Ids = globalThis.process;
  const effective: Ids = isGranted(deno, { name: "sys" }) ? ids : {};
  return {
    uid: effective.geteuid?.() ?? uid ?? undefined,
    gid: effective.getegid?.() ?? gid ?? undefined,
    groups: ids.getgroups?.(),
  };
}

/** Converts a `Deno.FileInfo`. Mode bits decide `executable`, because Deno has no `access` that asks the kernel. */
export function denoFacts(deno: DenoApi, info: DenoFileInfo): FileFacts {
  const facts = {
    kind: info.isFile ? "file" : info.isDirectory ? "directory" : "other",
    executable: true,
    mode: info.mode ?? 0,
    uid: info.uid ?? 0,
    gid: info.gid ?? 0,
    dev: info.dev,
    ino: info.ino ?? 0,
    size: info.size,
  } satisfies FileFacts as { -readonly [K in keyof FileFacts]: FileFacts[K] };
  const bits = facts.mode & EXECUTE_BITS;
  if (bits === EXECUTE_BITS || isWindows(deno)) return facts;
  const dependsOnUser = bits !== 0 || !info.isFile;
  const user = dependsOnUser && (needsIds(info) || mayReadIds(deno)) &&
    ownIdentity(deno);
  facts.executable = user
    ? modeAllows(facts, user) || (user.uid === 0 && info.isDirectory)
    : bits !== 0;
  return facts;
}
