// @ts-nocheck: tests have no types
// The build, run in a copy of the checkout.
import assert from "node:assert/strict";
import fs from "node:fs";
import process from "node:process";
import { test } from "node:test";
import { finish } from "../../scripts/package/finish.mjs";
import { emit } from "../../scripts/package/emit.mjs";
import config from "../../deno.json" with { type: "json" };
import {
  inFolder,
  output,
  plant,
  ROOT,
  run,
  testWith,
} from "../support/machine.ts";
import { copyCheckout, NO_JUNCTIONS } from "../support/project.ts";

const names = (folder) => fs.readdirSync(`${folder}/dist`).sort();

testWith(
  NO_JUNCTIONS,
  "the package is the same, whatever the path of the checkout or the temporary directory",
  () =>
    inFolder((folder) => {
      const cwd = `${folder}/src/api/runtime/a b#%20`;
      copyCheckout(cwd);
      const env = { ...process.env, TMPDIR: cwd, TEMP: cwd };
      output([process.execPath, "scripts/build.mjs"], { cwd, env });
      assert.deepEqual(names(cwd), names(ROOT));
      assert.equal(
        fs.readFileSync(`${cwd}/dist/core.cjs`, "utf8"),
        fs.readFileSync(`${ROOT}dist/core.cjs`, "utf8"),
      );
    }),
);

testWith(
  NO_JUNCTIONS,
  "a build leaves package.json as it is, and a published one has its fields",
  () =>
    inFolder((cwd) => {
      copyCheckout(cwd);
      const read = (file) => fs.readFileSync(`${cwd}/${file}`, "utf8");
      const own = {
        ...JSON.parse(read("package.json")),
        repository: "a/b",
        version: "0.0.0",
      };
      fs.writeFileSync(`${cwd}/package.json`, JSON.stringify(own));
      for (const folder of [[], ["npm"]]) {
        output([process.execPath, "scripts/build.mjs", ...folder], { cwd });
      }
      assert.equal(read("package.json"), JSON.stringify(own));
      const published = JSON.parse(read("npm/package.json"));
      assert.deepEqual([published.repository, published.version], [
        "a/b",
        config.version,
      ]);
      assert.deepEqual(Object.keys(own).filter((it) => !(it in published)), [
        "scripts",
        "devDependencies",
        "allowScripts",
      ]);
    }),
);

testWith(
  NO_JUNCTIONS,
  "npm test builds only what the chosen files need",
  () =>
    inFolder((cwd) => {
      copyCheckout(cwd);
      const file = {
        content: 'import { test } from "node:test"; test("a", () => {});',
      };
      plant(cwd, { "tests/core/a.test.ts": file, "tests/cli/a.test.ts": file });
      const env = {
        ...process.env,
        NODE_TEST_CONTEXT: undefined,
        WHICH_TS_NO_SKIPS: undefined,
      };
      function builtFor(...words) {
        output([process.execPath, "scripts/test.mjs", ...words], { cwd, env });
        return [
          ".cache/compiled/tests/core",
          ".cache/compiled/tests/cli",
          "dist",
        ]
          .map((it) => fs.existsSync(`${cwd}/${it}`));
      }
      assert.deepEqual(builtFor("bun", "core/"), [false, false, false]);
      assert.deepEqual(builtFor("node", "core/"), [true, false, false]);
      assert.deepEqual(builtFor("node"), [true, true, true]);
    }),
);

for (const source of ["src/locate/mod.ts", "src/cli/main.ts"]) {
  testWith(
    NO_JUNCTIONS,
    `a build fails if ${source} does not load`,
    () =>
      inFolder((cwd) => {
        copyCheckout(cwd);
        fs.appendFileSync(
          `${cwd}/${source}`,
          'throw new Error("does not load");',
        );
        const { status, stderr } = run(
          [process.execPath, "scripts/build.mjs"],
          {
            cwd,
          },
        );
        assert.equal(status, 1);
        assert.match(stderr, /Error: does not load/);
      }),
  );
}

test("of a deno.js, as dnt writes deno.json, only the version reaches the package", () =>
  inFolder(async (folder) => {
    const emitted = `${folder}/emitted`;
    emit(emitted);
    fs.rmSync(`${emitted}/deno.json`);
    fs.writeFileSync(
      `${emitted}/deno.js`,
      `export default ${JSON.stringify(config)};`,
    );
    const reader = `${emitted}/src/cli/modes/static_text.js`;
    const code = fs.readFileSync(reader, "utf8");
    assert.match(code, /deno\.json/);
    fs.writeFileSync(reader, code.replace(/deno\.json".*/, 'deno.js";'));
    await finish(emitted, folder);
    assert.equal(
      output([process.execPath, `${folder}/dist/cli.cjs`, "--version"]),
      `which-ts ${config.version}\n`,
    );
    for (const name of names(folder)) {
      assert.doesNotMatch(
        fs.readFileSync(`${folder}/dist/${name}`, "utf8"),
        /jsr:@deno/,
        name,
      );
    }
  }));
