// How reg.exe is run, tried on a program that every runtime here can start.
import assert from "node:assert/strict";
import { denoHelper, denoHelperSync } from "../../src/hosts/deno/helper.ts";
import { nodeHelper, nodeHelperSync } from "../../src/hosts/node/helper.ts";
import { RUNTIME, testWith, WINDOWS } from "../support/machine.ts";

testWith(
  { on: !WINDOWS },
  "a helper gives its exit code, or why it gave none",
  async () => {
    const helpers = RUNTIME === "deno"
      ? [denoHelper(Deno), denoHelperSync(Deno)]
      : [nodeHelper, nodeHelperSync];
    for (const helper of helpers) {
      const sh = (code) => helper("/bin/sh", ["-c", code]);
      assert.deepEqual([
        await sh("echo noise"),
        await sh("exit 1"),
        await sh("kill $$"),
      ], [0, 1, "SIGTERM"]);
      const missing = await (async () => await helper("/no/such", []))().catch(
        String,
      );
      assert.match(missing, /ENOENT|not found|No such file/i);
    }
  },
);
