import assert from "node:assert/strict";
import fs from "node:fs";
import { posix } from "node:path";
import { test } from "node:test";
import { ROOT } from "../support/machine.ts";

/** From the top. A folder may import only from the rows below its own. */
const LAYERS = [
  ["cli"],
  ["locate", "run", "compat"],
  ["diagnose"],
  ["diagnose/start", "diagnose/places"],
  ["diagnose/formats", "diagnose/evidence", "diagnose/advice"],
  ["api"],
  ["hosts"],
  ["hosts/node", "hosts/deno", "hosts/memory"],
  ["hosts/windows"],
  ["hosts/system"],
  ["resolver"],
  ["port"],
  ["input"],
  ["rules"],
  ["text"],
  ["util"],
];

const SOURCES = fs.readdirSync(`${ROOT}src`, { recursive: true })
  .map((file) => `src/${file.replaceAll("\\", "/")}`)
  .filter((file) => file.endsWith(".ts"));

const folderOf = (file) => posix.dirname(file).slice("src/".length);
const rowOf = (file) => LAYERS.findIndex((row) => row.includes(folderOf(file)));
const code = (file) =>
  fs.readFileSync(ROOT + file, "utf8").replace(
    /\/\*[^]*?\*\/|(?<=\s)\/\/ .*/g,
    "",
  );

const ANY_IMPORT = /(?: from |\bimport ?\(?)"([^"]+)"/g;
const VALUE_IMPORT = /^(?:import|export) (?!type)[^;]*? from "([^"]+)"/gm;

function importsOf(file, pattern) {
  return Array.from(
    code(file).matchAll(pattern),
    ([, target]) =>
      target.startsWith(".") ? posix.join(file, "..", target) : target,
  );
}

test("each folder imports only from those below it, types included", () => {
  assert.deepEqual(
    [...new Set(SOURCES.map(folderOf))].sort(),
    LAYERS.flat().sort(),
  );
  const crossings = SOURCES.flatMap((file) =>
    importsOf(file, ANY_IMPORT)
      .filter((target) =>
        target.endsWith(".ts") && folderOf(target) !== folderOf(file)
      )
      .map((target) => [file, target])
  );
  assert.ok(crossings.length > 100);
  assert.deepEqual(
    crossings.filter(([file, target]) => rowOf(target) <= rowOf(file)),
    [],
  );
});

test("resolver/ and all below it reach the machine only through the host", () => {
  const pure = SOURCES.filter((file) => rowOf(file) >= rowOf("src/resolver/x"));
  assert.ok(pure.length > 20);
  for (const file of pure) {
    assert.doesNotMatch(
      code(file),
      /\b(?:process|Deno|Bun|globalThis|require)\b|import\(|"node:/,
      file,
    );
  }
});

test("the main entry loads no other entry, and no built-in module", () => {
  // A Set's iterator also visits what is added while it runs.
  const loaded = new Set(["mod.ts"]);
  for (const file of loaded) {
    if (!file.endsWith(".ts")) continue;
    for (const target of importsOf(file, VALUE_IMPORT)) loaded.add(target);
  }
  assert.ok(loaded.has("src/resolver/find.ts"));
  assert.deepEqual(
    [...loaded].filter((file) =>
      /^node:|diagnose\/|locate\/|inspecting|contents|run\/|compat\/|cli\/|memory/
        .test(file)
    ),
    [],
  );
});

test("only Node's adapter starts a process with node:child_process", () => {
  assert.deepEqual(
    SOURCES.filter((file) => code(file).includes('"node:child_process"'))
      .sort(),
    [
      "src/hosts/node/helper.ts",
      "src/hosts/node/spawner.ts",
      "src/hosts/system/builtin.ts",
    ],
  );
});
