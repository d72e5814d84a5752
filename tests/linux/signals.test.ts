// @ts-nocheck: tests have no types
// What needs /proc, which tells the signals that a process blocks or ignores.
import assert from "node:assert/strict";
import fs from "node:fs";
import { LINUX, testWith } from "../support/machine.ts";
import { watchScript } from "../support/watched_script.ts";

const needs = { on: LINUX, needs: ["ps", "pkill", "perl"] };

testWith(
  needs,
  "a child that blocks the signal while it forks, as shells do, leaves no orphan",
  async () => {
    // It stops itself at the worst moment, where a shell may happen to be stopped by us.
    const content = `use POSIX; $term = POSIX::SigSet->new(SIGTERM);
      sigprocmask(SIG_BLOCK, $term); kill "STOP", $$;
      $pid = fork; sigprocmask(SIG_UNBLOCK, $term); $pid ? wait : exec "sleep", 600;`;
    const { words, left } = await watchScript(
      `const controller = new AbortController();
      const call = tool("perl", { log: false, signal: controller.signal })("forks");
      await sh("until ps -o stat= -s $PPID | grep -q T; do sleep 0.02; done");
      controller.abort(); await call.catch((error) => say(error.name));`,
      undefined,
      { files: { "forks": { content } } },
    );
    assert.deepEqual([words, left], [["AbortError"], []]);
  },
);

testWith(
  needs,
  "under nohup, SIGHUP does to a script what it does to any program",
  async () => {
    const hangUp = async (it) => {
      await it.printed("ready");
      it.kill("SIGHUP");
      fs.writeFileSync(`${it.cwd}/sent`, "");
    };
    const options = { wrap: (words) => ["nohup", ...words] };
    // It waits without a turn of the event loop, where Deno soon sets a handler that undoes nohup.
    const plain = await watchScript(
      `import { existsSync } from "node:fs";
      say("ready"); while (!existsSync("sent"));`,
      hangUp,
      options,
    );
    const ours = await watchScript(
      `await script(() => sh("echo ready; until [ -e sent ]; do sleep 0.05; done 2>&-; sleep 1"));`,
      hangUp,
      options,
    );
    assert.deepEqual([ours.ended, ours.left], [plain.ended, []]);
  },
);
