import assert from "node:assert/strict";
import { test } from "node:test";
import { which, whichAllSync, whichSync } from "../../mod.ts";
import { createMemoryHost } from "../../src/hosts/testing.ts";

/** A list of paths stands for as many plain programs. */
export function memoryHost({ files = {}, ...machine }) {
  return createMemoryHost({
    ...machine,
    files: Array.isArray(files)
      ? Object.fromEntries(files.map((it) => [it, {}]))
      : files,
  });
}

/** Rows of `[reason, machine and options, name, expected path]`, on the in-memory host. */
export function lookupTable(title, defaults, rows) {
  for (const [reason, setting, name, expected] of rows) {
    test(`${title}: ${reason}`, async () => {
      const { platform, files, env, cwd, user, registry, ...rest } = {
        ...defaults,
        ...setting,
      };
      const host = memoryHost({
        platform,
        files,
        env,
        cwd,
        user,
        appPaths: registry,
      });
      const options = { host, ...rest };
      assert.equal(whichSync(name, options), expected);
      assert.equal(await which(name, options), expected);
      assert.equal(whichAllSync(name, options)[0], expected);
    });
  }
}
