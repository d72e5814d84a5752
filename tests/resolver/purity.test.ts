import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { ROOT } from "../support/machine.ts";

const code = (file) =>
  fs.readFileSync(file, "utf8").replace(/\/\*[^]*?\*\/|(?<=\s)\/\/ .*/g, "");

/** Every module that loading a file loads. */
function loadedBy(file, found = new Set()) {
  if (found.size === found.add(file).size) return found;
  for (
    const [, target] of code(file).matchAll(
      /^(?:import|export) (?!type)[^;]*? from "([^"]+)"/gm,
    )
  ) {
    if (target.startsWith(".")) {
      loadedBy(path.resolve(path.dirname(file), target), found);
    } else found.add(target);
  }
  return found;
}

const named = (files) =>
  [...files].map((file) => file.replace(ROOT, "").replaceAll("\\", "/"));

test("rules/ and resolver/ reach the machine only through the host", () => {
  const loaded = new Set();
  for (
    const folder of ["src/rules", "src/resolver"].map((it) =>
      path.join(ROOT, it)
    )
  ) {
    for (const file of fs.readdirSync(folder)) {
      loadedBy(path.join(folder, file), loaded);
    }
  }
  assert.ok(loaded.size > 20);
  assert.deepEqual(
    named(loaded).filter((file) => !/^src\/(rules|resolver|text)\//.test(file)),
    [],
  );
  for (const file of loaded) {
    assert.doesNotMatch(
      code(file),
      /\b(?:process|Deno|Bun|globalThis|require)\b|import\(/,
      file,
    );
  }
});

test("the main entry loads no other entry, and no built-in module", () => {
  const loaded = named(loadedBy(path.join(ROOT, "mod.ts")));
  assert.ok(loaded.includes("src/resolver/scan.ts"));
  assert.deepEqual(
    loaded.filter((file) =>
      /^node:|diagnose\/|run\/|compat\/|cli\/|memory/.test(file)
    ),
    [],
  );
});
