// @ts-nocheck: tests have no types
// deno.json is the source of the version and the entry points, and package.json repeats them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { derivedFields, readJson } from "../../scripts/package/manifest.mjs";

for (const [key, value] of Object.entries(derivedFields())) {
  test(`"${key}" in package.json agrees with deno.json`, () => {
    const advice = key === "version"
      ? `run: npm version ${value} --no-git-tag-version`
      : `set it to: ${JSON.stringify(value, null, 2)}`;
    // Compare the text, since the order of the conditions in `exports` matters.
    assert.ok(
      JSON.stringify(readJson("package.json")[key]) === JSON.stringify(value),
      `"${key}" in package.json disagrees with deno.json. If deno.json is right, ${advice}`,
    );
  });
}
