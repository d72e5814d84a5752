// @ts-nocheck: tests have no types
// Runtimes warn of a leak at the eleventh listener for one event.
import assert from "node:assert/strict";
import process from "node:process";
import { pathToFileURL } from "node:url";
import {
  program,
  ROOT,
  run,
  START,
  testWith,
  WINDOWS,
  withFiles,
} from "../support/machine.ts";

const entry = (name) => pathToFileURL(`${ROOT}dist/${name}.mjs`);

for (
  const [name, call] of [
    ["which", 'which("absent", { signal })'],
    ["matches", 'matches("absent", { signal }).next()'],
    ["loginShell", 'locate("absent", { signal, loginShell: true })'],
    ["a tool", 'tool("sleep", { signal, log: false })("0.3")'],
  ]
) {
  testWith(
    { on: !WINDOWS },
    `twelve calls of ${name} on one signal give no warning, and all hear it`,
    () =>
      withFiles({
        ".profile": { content: "sleep 0.3" },
        "main.mjs": {
          content: `import { getEventListeners } from "node:events";
          import { matches, which } from "${entry("index")}";
          import { locate } from "${entry("locate")}";
          import { tool } from "${entry("run")}";
          const controller = new AbortController(), { signal } = controller;
          const twelve = () => Array.from({ length: 12 }, () => ${call});
          await Promise.all(twelve());
          const left = getEventListeners(signal, "abort").length;
          const aborted = Promise.allSettled(twelve());
          controller.abort("stop");
          console.log([left, ...new Set((await aborted).map((it) => it.reason))].join());`,
        },
      }, (cwd) => {
        const { stdout, stderr } = run([...START, "main.mjs"], {
          cwd,
          env: { PATH: process.env.PATH, HOME: cwd, SHELL: program("bash") },
        });
        assert.deepEqual([stdout, stderr], ["0,stop\n", ""]);
      }),
  );
}
