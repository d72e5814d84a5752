// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import fs from "node:fs";
import { posix } from "node:path";
import { test } from "node:test";
import { filesIn, ROOT } from "../support/machine.ts";

/** From the top. A folder may import only from the rows below its own. One that is not listed is part of its parent. */
const LAYERS = [
  ["cli"],
  ["diagnose", "locate", "run", "compat"],
  ["run/log", "run/process_tree"],
  ["analysis/miss"],
  ["analysis/path"],
  ["analysis/advice"],
  ["analysis/start"],
  ["analysis/start/launchers"],
  ["analysis/start/kernel"],
  ["analysis/installs"],
  ["analysis/start/formats", "analysis/start/linux"],
  ["analysis/shells"],
  ["analysis/problems"],
  ["api"],
  ["hosts"],
  ["hosts/node", "hosts/deno", "hosts/memory"],
  ["hosts/shared"],
  ["hosts/windows"],
  ["system/process"],
  ["system/runtime"],
  ["core/resolver"],
  ["core/port"],
  ["core/input"],
  ["core/rules"],
  ["core/text"],
  ["core/util"],
];

const SOURCES = filesIn("src").filter((file) => file.endsWith(".ts"));

function folderOf(file) {
  const folder = posix.dirname(file);
  const name = folder.slice("src/".length);
  return folder === "src" || LAYERS.flat().includes(name)
    ? name
    : folderOf(folder);
}
const rowOf = (file) => LAYERS.findIndex((row) => row.includes(folderOf(file)));
const CODE = new Map(["mod.ts", ...SOURCES].map((file) => [
  file,
  fs.readFileSync(ROOT + file, "utf8").replace(
    /\/\*[^]*?\*\/|(?<=\s)\/\/ .*/g,
    "",
  ),
]));
const code = (file) => CODE.get(file);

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

/** The file, and all that it imports, directly or not. */
function reachedFrom(files, pattern) {
  // A Set's iterator also visits what is added while it runs.
  const reached = new Set(files);
  for (const file of reached) {
    if (!file.endsWith(".ts")) continue;
    for (const target of importsOf(file, pattern)) reached.add(target);
  }
  return reached;
}

test("no file is in an import cycle, types included", () => {
  assert.deepEqual(
    SOURCES.filter((file) =>
      reachedFrom(importsOf(file, ANY_IMPORT), ANY_IMPORT).has(file)
    ),
    [],
  );
});

test("core/ reaches the machine only through the host", () => {
  const pure = SOURCES.filter((file) =>
    rowOf(file) >= rowOf("src/core/resolver/x")
  );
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
  const loaded = reachedFrom(["mod.ts"], VALUE_IMPORT);
  assert.ok(loaded.has("src/core/resolver/find.ts"));
  assert.deepEqual(
    [...loaded].filter((file) =>
      /^node:|analysis\/|diagnose\/|locate\/|run\/|compat\/|cli\/|memory|process\/|registry/
        .test(file)
    ),
    [],
  );
});

test("only the spawners start a process", () => {
  assert.deepEqual(
    SOURCES.filter((file) =>
      /"node:child_process"|[dD]eno\.Command/.test(code(file))
    ).sort(),
    [
      "src/system/process/deno_spawner.ts",
      "src/system/process/deno_worker.ts",
      "src/system/process/node_spawner.ts",
      "src/system/runtime/builtin.ts",
    ],
  );
});
