// @ts-nocheck: tests have no types
// A program that uses every entry is bundled, and then runs far from node_modules.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { buildSync } from "esbuild";
import { rollup } from "rollup";
import { BUN, DENO } from "../../scripts/runtimes.mjs";
import { requireTool, toolPath } from "../../scripts/tools.mjs";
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
  "/compat/isexe/posix": "{ sync as posix }",
  "/compat/isexe/win32": "{ sync as win32 }",
  "/diagnose": "{ explain }",
  "/locate": "{ locate }",
  "/run": "{ script, tool }",
  "/testing": "{ createMemoryHost }",
};
const BODY = `script(async () => {
  const host = createMemoryHost({ files: { "/bin/x": {} } });
  console.log(JSON.stringify([
    whichSync("node"), await which("node"), (await explain("node")).path, (await locate("node")).path,
    await isexe(dropIn.sync("node")), await tool("node", { log: false }).text("-p", "6 * 7"),
    whichSync("x", { host }), posix(whichSync("node")), win32(whichSync("node"), { pathExt: "" }),
  ]));
});`;
const EXPECTED = [NODE, NODE, NODE, NODE, true, "42", "/bin/x", true, true];
const loading = (line) =>
  Object.entries(NAMES).map(([entry, names]) =>
    line(names, `"which-ts${entry}"`)
  ).join("\n") + BODY;
const SOURCES = {
  "main.mjs": loading((names, from) => `import ${names} from ${from};`),
  "main.cjs": loading((names, from) =>
    `const ${names.replace(" as ", ": ")} = require(${from});`
  ),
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
      // ES modules need no CommonJS plugin.
      plugins: ["node-resolve", ...input.endsWith(".cjs") ? ["commonjs"] : []]
        .map((it) => requireTool(`@rollup/plugin-${it}`)()),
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

testWith(
  { on: LINUX },
  "esbuild bundles the CommonJS into an ES module",
  () =>
    withProject(SOURCES, (cwd) => {
      BUNDLERS.esbuild(`${cwd}/main.cjs`, `${cwd}/out.mjs`, true);
      assert.deepEqual(
        JSON.parse(output([NODE, "out.mjs"], { cwd, env })),
        EXPECTED,
      );
    }),
);

const DEV_SERVER = `import { createServer } from "${
  pathToFileURL(toolPath("vite/dist/node/index.js"))
}";
const server = await createServer({
  logLevel: "warn",
  server: { middlewareMode: true, ws: false, watch: null },
  ssr: { noExternal: ["which-ts"] },
});
await server.ssrLoadModule("/main.mjs");
const { idToModuleMap } = server.environments.ssr.moduleGraph;
if (![...idToModuleMap.keys()].some((id) => id.endsWith("/dist/core.mjs"))) throw new Error("left external");
await server.close();`;

testWith(
  { on: LINUX },
  "Vite's dev server runs every entry under ssr.noExternal",
  () =>
    withProject(
      { ...SOURCES, "serve.mjs": DEV_SERVER },
      (cwd) =>
        assert.deepEqual(
          JSON.parse(output([NODE, "serve.mjs"], { cwd, env })),
          EXPECTED,
        ),
    ),
);

test("a bundle of several entries holds the core once", () =>
  withProject(SOURCES, (cwd) => {
    BUNDLERS.esbuild(`${cwd}/main.mjs`, `${cwd}/out.mjs`, true);
    const code = fs.readFileSync(`${cwd}/out.mjs`, "utf8");
    assert.equal(code.match(/the limit is 65,536/g).length, 1);
  }));

test("a bundle of the command line still runs it", () =>
  withProject({ "main.mjs": 'import "which-ts/cli";' }, (cwd) => {
    BUNDLERS.esbuild(`${cwd}/main.mjs`, `${cwd}/out.mjs`, true);
    assert.equal(output([NODE, "out.mjs", "node"], { cwd, env }), `${NODE}\n`);
  }));

for (const [name, bundle] of Object.entries(BUNDLERS)) {
  testWith(
    { on: !WINDOWS },
    `${name} leaves the known places out of the README's example`,
    () =>
      withProject({
        "example.mjs":
          'import { which } from "which-ts"; import { terminalEnv } from "which-ts/locate"; console.log(which, terminalEnv);',
        "locate.mjs":
          'import { locate } from "which-ts/locate"; console.log(locate);',
      }, async (cwd) => {
        for (
          const [file, hasPlaces] of [["example", false], ["locate", true]]
        ) {
          await bundle(`${cwd}/${file}.mjs`, `${cwd}/out.mjs`, true);
          assert.equal(
            fs.readFileSync(`${cwd}/out.mjs`, "utf8").includes("linuxbrew"),
            hasPlaces,
          );
        }
      }),
  );
}

/** Bundles main.mjs into out.mjs, and gives its text. */
function minified(cwd) {
  buildSync({
    entryPoints: [`${cwd}/main.mjs`],
    outfile: `${cwd}/out.mjs`,
    bundle: true,
    minify: true,
    platform: "node",
    format: "esm",
    logLevel: "error",
  });
  return fs.readFileSync(`${cwd}/out.mjs`, "utf8");
}

for (const [name, kB] of [["which", 29], ["isexe", 20]]) {
  test(`the ${name} drop-in bundles to at most ${kB} kB, with no spawner`, () =>
    withProject({
      "main.mjs": `export * as all from "which-ts/compat/${name}";`,
    }, (cwd) => {
      const text = minified(cwd);
      assert.ok(text.length <= kB * 1000, `${text.length} bytes`);
      assert.doesNotMatch(text, /child_process|Deno\.Command/);
    }));
}

for (const [name, bundle] of Object.entries(BUNDLERS)) {
  testWith(
    { on: !WINDOWS },
    `${name}'s bundle of the main entry can start no process`,
    () =>
      withProject({
        "main.mjs": 'import * as all from "which-ts"; console.log(all);',
        "main.cjs": 'console.log(require("which-ts"));',
        "run.mjs": 'import * as all from "which-ts/run"; console.log(all);',
      }, async (cwd) => {
        const starts = [];
        for (const file of ["main.mjs", "main.cjs", "run.mjs"]) {
          await bundle(`${cwd}/${file}`, `${cwd}/out.cjs`, false);
          const text = fs.readFileSync(`${cwd}/out.cjs`, "utf8");
          starts.push(/child_process|\.Command\(|Worker|reg\.exe/.test(text));
        }
        assert.deepEqual(starts, [false, false, true]);
      }),
  );
}

test("which-ts/cli can be imported and required", () =>
  withProject({
    "a.mjs": 'import "which-ts/cli";',
    "b.cjs": 'require("which-ts/cli");',
  }, (cwd) => {
    for (const start of [[NODE], [BUN], [DENO, "run", "-A"]]) {
      for (const file of ["a.mjs", "b.cjs"]) {
        const printed = output([...start, file, "node"], { cwd, env });
        assert.equal(printed, `${NODE}\n`);
      }
    }
  }));

test("whichSync alone bundles to at most 32 kB, which still serves Deno", () =>
  withProject({
    "main.mjs":
      'import { whichSync } from "which-ts"; import "which-ts/run"; console.log(whichSync("node"));',
  }, (cwd) => {
    const { length } = minified(cwd);
    assert.ok(length <= 32_000, `${length} bytes`);
    const more = WINDOWS ? ",PATHEXT,NoDefaultCurrentDirectoryInExePath" : "";
    const flags = ["--no-prompt", `--allow-env=PATH${more}`, "--allow-read"];
    for (const start of [[NODE], [BUN], [DENO, "run", ...flags]]) {
      assert.equal(output([...start, "out.mjs"], { cwd, env }), `${NODE}\n`);
    }
  }));
