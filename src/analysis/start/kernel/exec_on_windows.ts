import { runtimeOf } from "../../../core/port/runtime.ts";
import type { Task } from "../../../core/port/task.ts";
import type { Search } from "../../../core/resolver/search.ts";
import { USE_TOOL } from "../../../core/resolver/which_error.ts";
import { isBatchFile } from "../../../core/rules/path_ext.ts";
import { execBinary } from "./binaries.ts";
import { type ExecResult, fails, STARTS } from "./exec_result.ts";
import { latin1 } from "../formats/binary.ts";
import { emptyFile, notAProgram, unknownFormat } from "./not_a_program.ts";
import { readProgram } from "./read_program.ts";

/** What a message calls the `spawn` that the search stands for. */
export function spawnName({ host }: Search): string {
  const names = { node: "Node", bun: "Bun", deno: "Deno" };
  return `${names[runtimeOf(host)]}'s spawn`;
}

/** Checks a file on Windows. Shells start it by its extension. `spawn` hands any file to `CreateProcess`, which needs a binary or a batch file. */
export function* execOnWindows(
  search: Search,
  path: string,
  name: string,
): Task<ExecResult> {
  const viaSpawn = search.rulesName === "spawn";
  const about = { code: "needs-shell", subject: path } as const;
  const batch = isBatchFile(path);
  if (search.rules.refusesBatchName && isBatchFile(name)) {
    return fails("fatal", {
      ...about,
      message: `${path} is a batch file, which ${
        spawnName(search)
      } refuses with EINVAL`,
      fix: USE_TOOL,
    });
  }
  const image = /\.(?:exe|com)$/i.test(path);
  if (!image && !batch && !viaSpawn) return STARTS;
  const { format, head } = yield* readProgram(search.host, path);
  if (format.kind === "other") {
    return fails("fatal", yield* notAProgram(search, path, format.signature));
  }
  if (format.kind === "binary") {
    return yield* execBinary(search, path, format);
  }
  // A Cosmopolitan program looks like text, and is a Windows binary too.
  const portable = latin1(head.subarray(0, 6)) === "MZqFpD";
  if (batch || portable || format.kind === "unknown") return STARTS;
  if (format.kind === "empty") return fails("fatal", emptyFile(path));
  if (image) return fails("fatal", unknownFormat(path));
  return fails("fatal", {
    ...about,
    message: `${path} is no binary, and spawn starts nothing else on Windows`,
    fix: "spawn its interpreter, with the file as an argument",
  });
}
