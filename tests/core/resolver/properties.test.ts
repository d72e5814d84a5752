// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import * as api from "../../../mod.ts";
import {
  auditPath,
  auditPathSync,
  explain,
  explainSync,
} from "../../../src/diagnose/mod.ts";
import { caseSensitive } from "../../support/case_sensitive.ts";
import { memoryHost } from "../../support/table.ts";
import { cases } from "../../support/machine.ts";

const RULES = {
  posix: ["posix", "bash", "powershell", "spawn", "spawn", "cygwin", "vms"],
  windows: ["cmd", "powershell", "spawn", "spawn", "spawn", "dos"],
};
const FILES = ["x", "x.exe", "X.CMD", "x.ps1", "y", "y.bat", "y.com", "y.CMD"];
const DIRECTORIES = ["/a", "/b", "/cwd", "/cwd/node_modules/.bin", "/home"];
const name = fc.constantFrom("x", "y", "X", "x.exe", "./x", "/b/y", "absent");
const file = fc.constantFrom({}, {}, { mode: 0o644 }, { directory: true }, {
  link: "/a/x.exe",
}, { link: "y" });
const filler = Array.from({ length: 110 }, (_, i) => `n${i}`);
const excludes = [
  (path) => /[\\/]a[\\/]/.test(path),
  (path) => path.endsWith("exe"),
];

function optionsOn(platform) {
  return fc.record({
    rules: fc.constantFrom(...RULES[platform]),
    path: fc.array(
      fc.constantFrom("/a", "/b", "/b/", "", ".", "../a", "~", "/gone"),
      { minLength: 1 },
    ),
    pathExt: fc.constantFrom(".exe", ".CMD;.EXE;.COM;.BAT"),
    cwd: fc.constantFrom("/a", "/b"),
    exclude: fc.constantFrom(...excludes),
    ...Object.fromEntries(
      [
        "implicitCwd",
        "safe",
        "executable",
        "localBins",
        "unique",
        "realPath",
      ].map((it) => [it, fc.boolean()]),
    ),
  }, { requiredKeys: [] });
}

/** As a file system that makes its files on demand. */
const listsNothing = (host) => ({
  ...host,
  readDir: () => Promise.resolve([]),
  readDirSync: () => [],
});
const QUIRKS = {
  posix: [(host) => host, (host) => host, listsNothing],
  windows: [
    (host) => host,
    (host) => caseSensitive(host, true),
    (host) => caseSensitive(host, false),
    listsNothing,
  ],
};

const machine = fc.constantFrom("posix", "windows").chain((platform) =>
  fc.record({
    host: fc.record({
      files: fc.dictionary(
        fc.tuple(fc.constantFrom(...DIRECTORIES), fc.constantFrom(...FILES))
          .map((it) => it.join("/")),
        file,
        { minKeys: 8, maxKeys: 20 },
      ),
      mode: fc.constantFrom(0o755, 0o711),
      runtime: fc.constantFrom("node", "bun", "deno"),
    }).map(({ files, mode, runtime }) =>
      memoryHost({
        runtime,
        platform,
        cwd: platform === "posix" ? "/cwd" : "C:\\cwd",
        user: { uid: 9 },
        env: {
          PATH: platform === "posix" ? "/b:/a" : "/b;/a",
          HOME: "/home",
          USERPROFILE: "C:\\home",
        },
        files: { ...files, "/b": { directory: true, mode } },
      })
    ),
    quirk: fc.constantFrom(...QUIRKS[platform]),
    variants: fc.array(optionsOn(platform), { minLength: 1, maxLength: 4 }),
  })
).map(({ host: plain, quirk, variants }) => {
  const host = quirk(plain);
  return variants.map((options) => ({ ...options, host }));
});

const holds = (count, ...args) =>
  fc.assert(fc.asyncProperty(...args), { seed: 7, numRuns: cases(count) });

test("sync equals async", () =>
  holds(300, machine, name, async ([options], name) => {
    for (const call of ["which", "whichAll", "isExecutable"]) {
      assert.deepEqual(
        await api[call](name, options),
        api[`${call}Sync`](name, options),
      );
    }
    assert.deepEqual(
      await api.listCommands(options),
      api.listCommandsSync(options),
    );
    assert.deepEqual(await explain(name, options), explainSync(name, options));
    assert.deepEqual(await auditPath(options), auditPathSync(options));
  }));

test("which is the first of whichAll, and explain and listCommands agree with it", () =>
  holds(2000, machine, name, ([options], name) => {
    const all = api.whichAllSync(name, options);
    assert.equal(api.whichSync(name, options), all[0]);
    const { path, shadowed } = explainSync(name, options);
    assert.deepEqual(path ? [path, ...shadowed] : [], all);
    for (const { name, path, shadowed } of api.listCommandsSync(options)) {
      assert.deepEqual([path, ...shadowed], api.whichAllSync(name, options));
    }
  }));

test("whichMany equals single lookups, with or without listings", () =>
  holds(
    300,
    machine,
    fc.array(name),
    fc.constantFrom([], filler),
    async ([options], some, more) => {
      const names = [...some, ...more];
      const singles = new Map(
        names.map((name) => [name, api.whichSync(name, options)]),
      );
      assert.deepEqual(api.whichManySync(names, options), singles);
      assert.deepEqual(await api.whichMany(names, options), singles);
      assert.deepEqual(
        api.createResolver({ ...options, cache: true }).whichManySync(names),
        singles,
      );
    },
  ));

test("a cached resolver equals single lookups, whatever was asked before", () =>
  holds(500, machine, name, async (variants, name) => {
    const resolver = api.createResolver({ cache: true });
    // Each step changes one option, which is how a gap in the cache's key would show.
    let options = variants[0];
    for (const [key, value] of variants.flatMap(Object.entries)) {
      options = { ...options, [key]: value };
      assert.equal(
        resolver.whichSync(name, options),
        api.whichSync(name, options),
      );
      assert.equal(
        await resolver.which(name, options),
        api.whichSync(name, options),
      );
    }
  }));

const text = fc.oneof(
  fc.string({ unit: "binary" }),
  fc.string({
    unit: fc.constantFrom(..."/\\:;.\"'~%$ \0xC?", "\ud800", "..", "UNC"),
  }),
);

test("no string throws, on a simulated machine or this one", () =>
  holds(
    1000,
    machine,
    fc.boolean(),
    text,
    text,
    text,
    async ([given], real, name, path, pathExt) => {
      const options = { ...!real && given, path, pathExt, localBins: false };
      const found = api.whichSync(name, options);
      assert.equal(await api.which(name, options), found);
      if (!real) assert.equal(explainSync(name, options).path, found);
      if (found === undefined) {
        assert.throws(
          () => api.whichOrThrowSync(name, options),
          api.WhichError,
        );
      }
      assert.equal(typeof api.isExecutableSync(name, options), "boolean");
    },
  ));
