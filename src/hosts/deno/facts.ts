import type { FileFacts } from "../../core/port/fs_host.ts";
import {
  EXECUTE_BITS,
  type Identity,
  modeAllows,
} from "../../core/rules/mode_bits.ts";
import {
  type DenoApi,
  type DenoFileInfo,
  isGranted,
  isWindows,
} from "../../system/runtime/deno.ts";
import type { Ids } from "../shared/users.ts";

/** Our user and groups, if reading them needs no permission prompt. */
function grantedIdentity(deno: DenoApi): Identity | undefined {
  const granted = (kind?: string) => isGranted(deno, { name: "sys", kind });
  if (!granted("uid") || !granted("gid")) return undefined;
  const ids: Ids = globalThis.process;
  const effective: Ids = granted() ? ids : {};
  return {
    uid: effective.geteuid?.() ?? deno.uid() ?? undefined,
    gid: effective.getegid?.() ?? deno.gid() ?? undefined,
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
  const user = bits === 0 && info.isFile ? undefined : grantedIdentity(deno);
  facts.executable = user
    ? modeAllows(facts, user) || (user.uid === 0 && info.isDirectory)
    : bits !== 0;
  return facts;
}
