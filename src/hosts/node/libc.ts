import {
  attemptSync,
  throwIfOutOfResources,
} from "../../core/port/os_error.ts";
import type { Fs } from "../../system/runtime/builtin.ts";

/** From musl's `execvp.c`. */
const MUSL_PATH = "/usr/local/bin:/bin:/usr/bin";

/** Returns a function that gives musl's default path if this process uses musl, whose loader shows in the memory map. */
export function defaultPathReader(fs: Fs): () => string | undefined {
  let musl: boolean | undefined;
  return () => {
    musl ??= attemptSync(
      () =>
        /\/ld-musl-|-musl\/libc\.so/.test(
          fs.readFileSync("/proc/self/maps", "utf8"),
        ),
      throwIfOutOfResources,
    );
    return musl ? MUSL_PATH : undefined;
  };
}
