// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import { test } from "node:test";
import { which, whichAllSync, whichSync } from "../../mod.ts";
import { explain, explainSync } from "../../src/diagnose/mod.ts";
import { createMemoryHost } from "../../src/hosts/testing.ts";
import { RUNTIME } from "../../src/core/port/runtime.ts";

/** A list of paths stands for as many plain programs. `runtime` makes it stand for our host on Bun or Deno. */
export function memoryHost({ files = {}, runtime, ...machine }) {
  const host = createMemoryHost({
    ...machine,
    files: Array.isArray(files)
      ? Object.fromEntries(files.map((it) => [it, {}]))
      : files,
  });
  return runtime ? { ...host, [RUNTIME]: runtime } : host;
}

/** Rows of `[reason, machine and options, name, expected path]`, on the in-memory host. Only `explain` has `appPaths`. */
export function lookupTable(title, defaults, rows) {
  for (const [reason, setting, name, expected] of rows) {
    test(`${title}: ${reason}`, async () => {
      const {
        platform,
        machine,
        runtime,
        files,
        env,
        cwd,
        user,
        registry,
        options: more,
        ...rest
      } = { ...defaults, ...setting };
      const host = memoryHost({
        platform,
        machine,
        runtime,
        files,
        env,
        cwd,
        user,
        appPaths: registry,
      });
      const options = { host, ...rest, ...more };
      if ("appPaths" in options) {
        assert.equal(explainSync(name, options).path, expected);
        return assert.equal((await explain(name, options)).path, expected);
      }
      assert.equal(whichSync(name, options), expected);
      assert.equal(await which(name, options), expected);
      assert.equal(whichAllSync(name, options)[0], expected);
    });
  }
}
