// A program that uses every entry is bundled, and then runs far from node_modules.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { promisify } from "node:util";
import { buildSync } from "esbuild";
import { rollup } from "rollup";
import { BUN, DENO } from "../../scripts/runtimes.mjs";
import { requireTool } from "../../scripts/tools.mjs";
import {
  inFolder,
  LINUX,
  output,
  testWith,
  WINDOWS,
} from "../support/machine.ts";
import {
  NODE,
  NODES,
  USER_ENV as env,
  withProject,
} from "../support/project.ts";

const NAMES = {
  "": "{ which, whichSync }",
  "/compat/which": "dropIn",
  "/compat/isexe": "{ isexe }",
  "/diagnose": "{ explain }",
  "/locate": "{ locate }",
  "/run": "{ tool }",
  "/testing": "{ createMemoryHost }",
};
const BODY = `(async () => {
  const host = createMemoryHost({ files: { "/bin/x": {} } });
  console.log(JSON.stringify([
    whichSync("node"), await which("node"), (await explain("node")).path, (await locate("node")).path,
    await isexe(dropIn.sync("node")), await tool("node", { log: false }).text("-p", "6 * 7"),
    whichSync("x", { host }),
  ]));
})();`;
const EXPECTED = [NODE, NODE, NODE, NODE, true, "42", "/bin/x"];
const loading = (line) =>
  Object.entries(NAMES).map(([entry, names]) =>
    line(names, `"which-ts${entry}"`)
  ).join("\n") + BODY;
const SOURCES = {
  "main.mjs": loading((names, from) => `import ${names} from ${from};`),
  "main.cjs": loading((names, from) => `const ${names} = require(${from});`),
};

/** Each writes one file, and fails on a warning. */
const BUNDLERS = {
  async webpack(entry, file, esm) {
    const stats = await promisify(requireTool("webpack"))({
      mode: "production",
      target: "node20.0",
      entry,
      experiments: { outputModule: esm },
      output: {
        path: path.dirname(path.resolve(file)),
        filename: path.basename(file),
        module: esm,
      },
    });
    assert.ok(!stats.hasErrors() && !stats.hasWarnings(), stats.toString());
  },
  esbuild(entry, outfile, esm) {
    const { warnings } = buildSync({
      entryPoints: [entry],
      outfile,
      bundle: true,
      minify: true,
      platform: "node",
      format: esm ? "esm" : "cjs",
    });
    assert.deepEqual(warnings, []);
  },
  async Rollup(input, file, esm) {
    const bundle = await rollup({
      input,
      plugins: ["node-resolve", "commonjs"].map((it) =>
        requireTool(`@rollup/plugin-${it}`)()
      ),
      onwarn: assert.fail,
    });
    await bundle.write({ file, format: esm ? "esm" : "cjs" });
  },
  Bun(entry, file, esm) {
    output([
      BUN,
      "build",
      entry,
      "--target=node",
      `--format=${esm ? "esm" : "cjs"}`,
      `--outfile=${file}`,
    ]);
  },
};

for (const [name, bundle] of Object.entries(BUNDLERS)) {
  for (const [from, to] of [["mjs", "mjs"], ["mjs", "cjs"], ["cjs", "cjs"]]) {
    testWith(
      { on: LINUX, needs: NODES },
      `${name} bundles every entry from .${from} to .${to}`,
      () =>
        withProject(SOURCES, (project) =>
          inFolder(async (cwd) => {
            await bundle(
              `${project}/main.${from}`,
              `${cwd}/out.${to}`,
              to === "mjs",
            );
            for (const node of NODES) {
              assert.deepEqual(
                JSON.parse(output([node, `out.${to}`], { cwd, env })),
                EXPECTED,
                node,
              );
            }
          })),
    );
  }
}

test("whichSync alone bundles to at most 24 kB, which still serves Deno", () =>
  withProject({
    "main.mjs":
      'import { whichSync } from "which-ts"; import "which-ts/run"; console.log(whichSync("node"));',
  }, (cwd) => {
    buildSync({
      entryPoints: [`${cwd}/main.mjs`],
      outfile: `${cwd}/out.mjs`,
      bundle: true,
      minify: true,
      platform: "node",
      format: "esm",
      logLevel: "error",
    });
    const { size } = fs.statSync(`${cwd}/out.mjs`);
    assert.ok(size <= 24_000, `${size} bytes`);
    const flags = WINDOWS
      ? ["-A"]
      : ["--no-prompt", "--allow-env=PATH", "--allow-read"];
    for (const start of [[NODE], [BUN], [DENO, "run", ...flags]]) {
      assert.equal(output([...start, "out.mjs"], { cwd, env }), `${NODE}\n`);
    }
  }));
