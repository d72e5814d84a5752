// @ts-nocheck: tests have no types
// A user's build may compile our package for an older target, which turns each class field into an assignment.
import assert from "node:assert/strict";
import fs from "node:fs";
import { transformSync } from "esbuild";
import ts from "typescript";
import { requireTool } from "../../scripts/tools.mjs";
import { output, testWith, UNIX } from "../support/machine.ts";
import { NODE, USER_ENV as env, withProject } from "../support/project.ts";

const withTypeScript = (target) => (code) =>
  ts.transpileModule(code, {
    fileName: "input.js",
    compilerOptions: { target, module: "preserve", allowJs: true },
  }).outputText;

const COMPILERS = {
  "TypeScript for ES2021": withTypeScript("es2021"),
  "TypeScript for ES2015": withTypeScript("es2015"),
  "swc in loose mode": (code) =>
    requireTool("@swc/core").transformSync(code, {
      jsc: { loose: true, target: "es2015" },
    }).code,
  // These are zx's target and tsconfig, which esbuild applies to TypeScript files.
  "esbuild for ES2015": (code) =>
    transformSync(code, {
      loader: "ts",
      target: "es6",
      tsconfigRaw: { compilerOptions: { target: "ES2021" } },
    }).code,
};

const consumer = fs.readFileSync(new URL("consumer.cjs", import.meta.url));

for (const [name, compile] of Object.entries(COMPILERS)) {
  testWith(
    { on: UNIX },
    `every entry loads and works after ${name}`,
    () =>
      withProject({ "consumer.cjs": consumer }, (cwd) => {
        const dist = `${cwd}/node_modules/which-ts/dist`;
        for (
          const file of fs.readdirSync(dist).filter((it) => /js$/.test(it))
        ) {
          const path = `${dist}/${file}`;
          fs.writeFileSync(path, compile(fs.readFileSync(path, "utf8")));
        }
        assert.match(
          fs.readFileSync(`${dist}/core.mjs`, "utf8"),
          /this\.code = "ENOENT"/,
        );
        for (const how of ["import", "require"]) {
          assert.equal(
            output([NODE, "consumer.cjs", how, NODE], { cwd, env }),
            `${NODE}\n`,
          );
        }
      }),
  );
}
