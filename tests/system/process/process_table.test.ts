// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import fs from "node:fs";
import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";
import {
  fromPs,
  readProcesses,
} from "../../../src/system/process/process_table.ts";
import { runtimeSpawner } from "../../../src/system/process/run_process.ts";
import {
  program,
  testWith,
  WINDOWS,
  withFiles,
} from "../../support/machine.ts";

testWith(
  { on: !WINDOWS, needs: ["ps"] },
  "each reader of the process table finds a child, whatever its name, until it is gone",
  () =>
    withFiles({}, async (folder) => {
      const file = `${folder}/a) Z 1\n2 (b`;
      fs.symlinkSync(program("sleep"), file);
      const child = runtimeSpawner().spawn({ file, args: ["600"] });
      const busy = runtimeSpawner().spawn({
        file: "/bin/sh",
        args: ["-c", "while :; do :; done"],
      });
      const row = (rows, pid = child.pid) => rows.find((it) => it.pid === pid);
      try {
        for (const read of [readProcesses, fromPs]) {
          const own = row(read(), process.pid);
          const states = () =>
            `${[busy, child].map((it) => row(read(), it.pid).state)}`;
          for (let tries = 0; states() !== "R,S"; tries++) {
            assert.ok(tries < 500, states());
            await sleep(10);
          }
          for (
            const { parent, group, started } of [
              row(read()),
              row(read(child.pid)),
            ]
          ) {
            assert.deepEqual([parent, group], [process.pid, own.group]);
            assert.ok(started >= own.started);
          }
        }
      } finally {
        for (const it of [child, busy]) it.kill("SIGKILL");
        await Promise.all([child.exited, busy.exited]);
      }
      assert.deepEqual([row(readProcesses()), row(fromPs())], [
        undefined,
        undefined,
      ]);
    }),
);
