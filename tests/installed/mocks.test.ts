// @ts-nocheck: tests have no types
// The files in jest/ are copied into a project, and run by the real Jest.
import assert from "node:assert/strict";
import fs from "node:fs";
import process from "node:process";
import { toolPath } from "../../scripts/tools.mjs";
import { LINUX, output, testWith } from "../support/machine.ts";
import { USER_ENV, withProject } from "../support/project.ts";

for (const [version, suffix] of [[29, "-29"], [30, ""]]) {
  for (
    const [title, file, count, MOCKED] of [
      ["spyOn", "spies", 8],
      ["jsdom", "jsdom", 4],
      ['memfs as "fs"', "memfs", 3, "fs"],
      ['memfs as "node:fs"', "memfs", 3, "node:fs"],
    ]
  ) {
    testWith({ on: LINUX }, `Jest ${version}: ${title}`, () => {
      const text = fs.readFileSync(
        new URL(`jest/${file}.cjs`, import.meta.url),
        "utf8",
      );
      const environment = title === "jsdom"
        ? `jest-environment-jsdom${suffix}`
        : undefined;
      const jest = {
        transform: {},
        ...environment && { testEnvironment: toolPath(environment) },
      };
      return withProject({
        "package.json": JSON.stringify({ jest }),
        "it.test.js": text,
      }, (cwd) => {
        const report = output([
          process.execPath,
          toolPath(`jest${suffix}/bin/jest.js`),
          "--json",
          `--cacheDirectory=${cwd}/cache`,
        ], {
          cwd,
          env: { ...USER_ENV, MOCKED, TOOLS: toolPath() },
        });
        assert.equal(JSON.parse(report).numPassedTests, count);
      });
    });
  }
}

const UNDER_MOCK_FS = `const mock = require(process.argv[2] + "/mock-fs");
const all = [require(process.argv[2] + "/which"), require("which-ts/compat/which")];
const { which, whichSync } = require("which-ts");
mock({ "/a/tool": mock.file({ mode: 0o644 }), "/b/tool": mock.file({ mode: 0o755 }) });
const options = { path: "/gone:/a:/b" };
Promise.all([...all, which, ...all.map((it) => it.sync), whichSync].map((it) => it("tool", options)))
  .then((found) => console.log([...new Set(found)].join()));`;

testWith(
  { on: LINUX },
  "under mock-fs a file of mode 644 is no match, even for root",
  () =>
    withProject({ "main.cjs": UNDER_MOCK_FS }, (cwd) =>
      assert.equal(
        output([process.execPath, "main.cjs", toolPath()], { cwd }),
        "/b/tool\n",
      )),
);
