// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { compiledPath, compileTests } from "../../scripts/test/compile.mjs";
import {
  ROOT,
  run,
  RUNTIME,
  START,
  testWith,
  withFiles,
} from "../support/machine.ts";
import {
  savedVariables,
  withRegistry,
  WRITES_REGISTRY,
} from "../support/registry.ts";

const SOURCE = "tests/support/registry.ts";
const MODULE = RUNTIME === "node" ? compiledPath(SOURCE) : SOURCE;

const KILLED = `import process from "node:process";
import { withRegistry } from "${pathToFileURL(ROOT + MODULE)}";
await withRegistry((save) => {
  save("HKLM", { WT_KILLED: "C:", Path: "%WT_KILLED%\\\\bin" });
  console.log("saved");
  process.kill(process.pid, "SIGKILL");
});`;

testWith(
  WRITES_REGISTRY,
  "a test that is killed leaves the saved PATH whole, and the next one tidies up",
  () =>
    withFiles({ "killed.mjs": { content: KILLED } }, async (folder) => {
      const saved = () => savedVariables("HKLM");
      const pathIn = (list) => list.find((it) => /^path$/i.test(it.name)).value;
      const before = await withRegistry(saved);
      if (MODULE !== SOURCE) await compileTests([SOURCE]);
      const { stdout, status } = run(
        [...START, `${folder}\\killed.mjs`],
        { cwd: ROOT, env: process.env, timeout: 550_000 },
      );
      assert.deepEqual([stdout, status === 0], ["saved\n", false]);
      assert.ok(pathIn(saved()).startsWith(pathIn(before)));
      assert.deepEqual(await withRegistry(saved), before);
    }),
);
