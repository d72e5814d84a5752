// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { test } from "node:test";
import {
  LINUX,
  output,
  ROOT,
  START,
  testWith,
  WINDOWS,
  withFiles,
} from "../support/machine.ts";

const SCRIPT =
  `const real = Object.getOwnPropertyDescriptor(process, "platform");
Object.defineProperty(process, "platform", { value: "${
    WINDOWS ? "linux" : "win32"
  }", configurable: true });
const { whichSync } = await import("${pathToFileURL(`${ROOT}dist/index.mjs`)}");
const options = { path: [process.argv[2]] };
const during = whichSync("tool", options);
Object.defineProperty(process, "platform", real);
console.log(JSON.stringify([during, whichSync("tool", options)]));`;

testWith(
  { on: LINUX },
  "a faked macOS leaves bash its own default path",
  () => {
    const code =
      `Object.defineProperty(process, "platform", { value: "darwin" });
  const { searchPath } = await import("${
        pathToFileURL(`${ROOT}dist/index.mjs`)
      }");
  console.log(searchPath({ env: {}, rules: "bash" })[0]);`;
    return withFiles({ "main.mjs": { content: code } }, (cwd) =>
      assert.equal(
        output([...START, "main.mjs"], { cwd }),
        "/usr/local/bin\n",
      ));
  },
);

test("a faked process.platform changes no lookup, then or later", () => {
  const file = WINDOWS ? "tool.cmd" : "tool";
  return withFiles(
    { [file]: {}, "main.mjs": { content: SCRIPT } },
    (folder) => {
      const found = output([...START, path.join(folder, "main.mjs"), folder]);
      assert.deepEqual(
        JSON.parse(found),
        Array(2).fill(path.join(folder, file)),
      );
    },
  );
});
