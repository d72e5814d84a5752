// @ts-nocheck: tests have no types
// The work that a lookup does, counted on the in-memory host.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as api from "../../../mod.ts";
import { caseSensitive } from "../../support/case_sensitive.ts";
import { counting } from "../../support/counting.ts";
import { memoryHost } from "../../support/table.ts";

const { listCommandsSync, whichManySync, whichSync } = api;
const range = (length, make) => Array.from({ length }, (_, i) => make(i));
const pathExt = ".COM;.EXE;.BAT;.CMD;.VBS;.VBE;.JS;.JSE;.WSF;.WSH;.MSC";

test("a Windows miss makes under half of npm which's 462 calls", () => {
  const path = range(20, (d) => `C:\\d${d}`);
  const files = path.slice(0, 15).flatMap((it, d) =>
    range(d < 2 ? 1000 : 100, (f) => `${it}\\p${f}.exe`)
  );
  const { host, calls } = counting(memoryHost({ platform: "windows", files }));
  assert.equal(whichSync("absent", { host, path, pathExt }), undefined);
  // One listing for each entry, a look at each of the five that listed
  // nothing, and 11 extensions in two cases in each of the two large ones.
  assert.equal(calls.length, 20 + 5 + 2 * 22);
});

test("the on-disk case costs at most one call", () => {
  for (const file of [{}, { link: "p0.exe" }]) {
    const files = {
      ...Object.fromEntries(range(300, (f) => [`C:\\p${f}.exe`, {}])),
      "C:\\Git.COM": file,
    };
    const { host, calls } = counting(
      memoryHost({ platform: "windows", files }),
    );
    assert.equal(whichSync("git", { host, path: "C:\\" }), "C:\\Git.COM");
    assert.equal(calls.length, 3);
  }
});

test("many names cost one listing for each directory and one probe for each hit", () => {
  const path = range(20, (d) => `/d${d}`);
  const { host, calls } = counting(
    memoryHost({ files: range(500, (i) => `/d${i % 20}/n${i}`) }),
  );
  whichManySync(range(1000, (i) => `n${i}`), { host, path });
  assert.equal(calls.splice(0).length, 20 + 500);
  assert.equal(listCommandsSync({ host, path }).length, 500);
  assert.equal(calls.length, 20 + 500);
});

test("a listing never overrules a probe", () => {
  const filler = range(200, (i) => `n${i}`);
  const fold = (text) => text.normalize("NFD").toUpperCase();
  const stored = {
    "TOOL": "tool",
    "E\u0301CLAIR": "éclair",
    "STRASSE": "straße",
    "LONGNAME": "longna~1",
  };
  const base = memoryHost({
    files: Object.keys(stored).map((name) => `/A/${name}`),
  });
  const folding = {
    ...base,
    inspectSync: (path) =>
      base.inspectSync(fold(path).replace("LONGNA~1", "LONGNAME")),
  };
  for (const readDirSync of [base.readDirSync, () => undefined, () => []]) {
    const found = whichManySync([...Object.values(stored), ...filler], {
      host: { ...folding, readDirSync },
      path: "/A",
    });
    for (const name of Object.values(stored)) {
      assert.equal(found.get(name), `/A/${name}`);
    }
  }
});

test("no lookup touches anything past its answer", async () => {
  for (const [platform, ext] of [["posix", ""], ["windows", ".exe"]]) {
    const names = range(150, (i) => `n${i}`);
    const { host, calls } = counting(memoryHost({
      platform,
      files: names.flatMap((
        name,
        i,
      ) => [`/d${1 + i % 2}/${name}${ext}`, `/later/${name}${ext}`]),
    }));
    const options = {
      host,
      path: ["/d0", "/d1", "/d2", "/later"],
    };
    const cached = api.createResolver({ ...options, cache: true });
    for (
      const [on, suffix] of [[api, ""], [api, "Sync"], [cached, ""], [
        cached,
        "Sync",
      ]]
    ) {
      assert.ok(await on[`which${suffix}`](["n1", "absent"], options));
      assert.ok(await on[`whichOrThrow${suffix}`]("n1", options));
      assert.ok((await on[`matches${suffix}`]("n1", options).next()).value);
      for (const some of [names.slice(0, 3), names, []]) {
        const found = await on[`whichMany${suffix}`](some, options);
        assert.ok([...found.values()].every(Boolean));
      }
    }
    assert.ok(calls.some(([, path]) => path.includes("d2")));
    assert.deepEqual(calls.filter(([, path]) => /later/.test(path)), []);
  }
});

test("a case-sensitive Windows directory gives up an extension in either case", () => {
  const base = memoryHost({
    platform: "windows",
    files: ["/a/lint.CMD", "/a/fmt.cmd"],
  });
  for (const lists of [true, false]) {
    const options = { host: caseSensitive(base, lists), path: "C:\\a" };
    assert.deepEqual(
      ["lint", "fmt", "lint.CMD", "lint.cmd", "LINT"].map((it) =>
        whichSync(it, options)
      ),
      [
        "C:\\a\\lint.CMD",
        "C:\\a\\fmt.cmd",
        "C:\\a\\lint.CMD",
        undefined,
        undefined,
      ],
    );
  }
});

test("the main entry reads no file's content", async () => {
  const { host, calls } = counting(memoryHost({
    files: { "/bin/x": { content: "#!/bin/sh" }, "/bin/y": { mode: 0o644 } },
  }));
  for (const suffix of ["", "Sync"]) {
    const call = async (name, ...args) =>
      await api[name + suffix](...args, { host });
    await call("whichAll", "x");
    await call("whichMany", ["x", "y"]);
    await call("listCommands");
    await call("isExecutable", "/bin/x");
    await assert.rejects(call("whichOrThrow", "y"), api.WhichError);
  }
  assert.ok(calls.some(([, path]) => path === "/bin/x"));
  assert.deepEqual(
    calls.filter(([name]) => /^read(?:Head|Part)/.test(name)),
    [],
  );
});

test("a host is told that a file is unlikely, except in a lookup's first place", () => {
  const base = memoryHost({ files: ["/b/x"] }), hints = [];
  const inspectSync = (path, unlikely) => {
    hints.push(`${path} ${unlikely}`);
    return base.inspectSync(path);
  };
  const options = { host: { ...base, inspectSync }, path: "/a:/b" };
  whichSync("x", options);
  assert.deepEqual(hints.splice(0), ["/a/x false", "/b/x true"]);
  whichManySync(["x"], options);
  assert.deepEqual(hints, ["/a/x true", "/b/x true"]);
});

test("an extension is tried in upper case even if PATHEXT has only that one", () => {
  const base = memoryHost({ platform: "windows", files: ["C:\\lint.CMD"] });
  const inspectSync = (path) =>
    path.endsWith(".cmd") ? undefined : base.inspectSync(path);
  const host = { ...base, inspectSync };
  assert.equal(
    whichSync("lint", { host, path: "C:\\", pathExt: ".CMD" }),
    "C:\\lint.CMD",
  );
});
