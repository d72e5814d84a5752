// @ts-nocheck: tests have no types
// How reg.exe and the login shell are run, tried on a program that every runtime here can start.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import {
  runProcess,
  runToFile,
} from "../../../src/system/process/run_process.ts";
import { createTempFile } from "../../../src/system/process/temp_file.ts";
import { RUNTIME, testWith, WINDOWS } from "../../support/machine.ts";

const on = !WINDOWS;

for (const form of ["sync", "async"]) {
  for (const detached of [false, true]) {
    const title = `a ${form}${detached ? ", detached" : ""} run`;
    const sh = (code, ...args) => ({
      file: "/bin/sh",
      args: ["-c", code, ...args],
      detached,
    });
    const ending = async (options) => {
      const { exitCode, signal, timedOut } = await runProcess(options)[form]();
      return timedOut ? `${signal} at the timeout` : signal ?? exitCode;
    };

    testWith(
      { on },
      `${title} gives its exit code, or why it has none`,
      async () => {
        assert.deepEqual([
          await ending(sh("echo noise")),
          await ending(sh("exit 1")),
          await ending({ ...sh("kill -9 $$"), timeout: 600_000 }),
        ], [0, 1, "SIGKILL"]);
        await assert.rejects(ending({ file: "/no/such", args: [], detached }), {
          code: "ENOENT",
        });
      },
    );

    testWith(
      { on: on && (RUNTIME !== "deno" || form === "async" || detached) },
      `${title} is killed at its timeout`,
      async () =>
        assert.equal(
          await ending({ ...sh("exec sleep 600"), timeout: 100 }),
          "SIGKILL at the timeout",
        ),
    );

    testWith(
      { on },
      `${title} can answer through a private file, which is then gone`,
      async () => {
        for (
          const [code, expected] of [['printf é >"$0"', "é"], [":", undefined]]
        ) {
          let folder;
          const { output } = await runToFile(
            () => createTempFile("answer", "utf8"),
            (file) => {
              folder = path.dirname(file);
              assert.equal(fs.statSync(folder).mode & 0o777, 0o700);
              return sh(code, file);
            },
          )[form]();
          assert.deepEqual([output, fs.existsSync(folder)], [expected, false]);
        }
      },
    );
  }
}
