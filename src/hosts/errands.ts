import { attemptSync, type OsError } from "../port/os_error.ts";
import type { Call } from "../port/task.ts";
import { onAbort, sharedListener } from "../util/listeners.ts";
import { denoApi } from "./deno/api.ts";
import { denoErrands } from "./deno/errands.ts";
import { nodeErrands } from "./node/spawner.ts";
import { builtin } from "./system/builtin.ts";
import type { Errand, ErrandRunner } from "./system/spawner.ts";

function errandRunner(): ErrandRunner {
  const deno = denoApi();
  return deno ? denoErrands(deno) : nodeErrands;
}

/** An errand that fails has no answer. The runtime's own refusal is the caller's to mend. */
function noAnswer(error: OsError): undefined {
  if (error.name === "NotCapable" || error.code === "ERR_ACCESS_DENIED") {
    throw error;
  }
  return undefined;
}

const onExit = sharedListener((listener) => {
  globalThis.process.on("exit", listener);
  return () => globalThis.process.off("exit", listener);
});

async function finish(
  errand: Errand,
  signal: AbortSignal | undefined,
  cleanUp: () => void,
): Promise<void> {
  const { ended, kill } = errandRunner().start(errand);
  const timer = setTimeout(kill, errand.timeout);
  function abandon(): void {
    kill();
    cleanUp();
  }
  const subscriptions = [onAbort(signal, abandon), onExit(abandon)];
  await ended;
  clearTimeout(timer);
  for (const unsubscribe of subscriptions) unsubscribe();
}

/** A private directory for the answer, and the errand that is to write it. */
function prepare(errandFor: (answerFile: string) => Errand) {
  const fs = builtin("node:fs");
  const temporary = builtin("node:path").resolve(builtin("node:os").tmpdir());
  const folder = fs.mkdtempSync(`${temporary}/which-ts-`);
  const file = `${folder}/answer`;
  return {
    errand: errandFor(file),
    read: () => fs.readFileSync(file, "utf8"),
    cleanUp: () =>
      attemptSync(
        () => fs.rmSync(folder, { recursive: true, force: true }),
        () => {},
      ),
  };
}

/**
 * Runs an errand, and gives what it wrote to a file. A pipe would not do:
 * anything may be printed into it, and a daemon may hold it open for ever.
 */
export function answerOf(
  errandFor: (answerFile: string) => Errand,
): Call<string | undefined> {
  return {
    sync() {
      const job = attemptSync(() => prepare(errandFor), noAnswer);
      if (!job) return undefined;
      try {
        errandRunner().runSync(job.errand);
        return job.read();
      } catch (error) {
        return noAnswer(error as OsError);
      } finally {
        job.cleanUp();
      }
    },
    async async(signal) {
      const job = attemptSync(() => prepare(errandFor), noAnswer);
      if (!job) return undefined;
      try {
        await finish(job.errand, signal, job.cleanUp);
        return job.read();
      } catch (error) {
        return noAnswer(error as OsError);
      } finally {
        job.cleanUp();
      }
    },
  };
}
