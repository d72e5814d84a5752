import { inspect } from "../../../core/port/calls.ts";
import type { Task } from "../../../core/port/task.ts";
import { type Search, withoutPrompts } from "../../../core/resolver/search.ts";
import { EXECUTE_BITS } from "../../../core/rules/mode_bits.ts";
import { noexecMount } from "../linux/mounts.ts";
import type { Problem } from "../../problems/problem.ts";
import { commandLine } from "../../shells/user_shell.ts";

export function onNoexecMount(path: string, mount: string): Problem {
  return {
    code: "not-executable",
    subject: path,
    message:
      `${path} is on ${mount}, which is mounted noexec, so no mode makes it executable`,
    fix: "move it to another file system, or mount this one with exec",
  };
}

export function* notExecutable(search: Search, path: string): Task<Problem> {
  const mount = yield* noexecMount(withoutPrompts(search).host, path);
  if (mount) return onNoexecMount(path, mount);
  const mode = ((yield* inspect(search.host, path))?.mode ?? 0) & 0o7777;
  const bits = mode & EXECUTE_BITS;
  const about = { code: "not-executable", subject: path } as const;
  const octal = mode.toString(8).padStart(3, "0");
  const [whom, chmod] = bits === 0 ? ["", "+x"] : [" for you", "a+x"];
  return bits === EXECUTE_BITS
    ? {
      ...about,
      message:
        `${path} has mode ${octal}, yet the system refuses to execute it`,
      fix: "look for a noexec mount or an ACL, or move the file",
    }
    : {
      ...about,
      message: `${path} has no execute permission${whom} (mode ${octal})`,
      fix: commandLine(search, ["chmod", chmod, path]),
    };
}
