// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { createResolver } from "../../mod.ts";
import { counting } from "../support/counting.ts";
import { inFolder, plant, WINDOWS } from "../support/machine.ts";
import { memoryHost } from "../support/table.ts";

test("an install or uninstall shows at once, and a new shadow after clear()", () =>
  inFolder(async (folder) => {
    const file = WINDOWS ? "x.cmd" : "x";
    const [a, b] = ["a", "b"].map((it) => path.join(folder, it, file));
    const { which, whichSync, clear } = createResolver({
      cache: true,
      path: [a, b].map((it) => path.dirname(it)),
    });
    assert.equal(whichSync("x"), undefined);
    plant(folder, { [`b/${file}`]: {} });
    assert.equal(whichSync("x"), b);
    plant(folder, { [`a/${file}`]: {} });
    assert.equal(await which("x"), b);
    clear();
    assert.equal(await which("x"), a);
    fs.rmSync(a);
    assert.equal(whichSync("x"), b);
    fs.rmSync(b);
    assert.equal(await which("x"), undefined);
  }));

test("a remembered hit costs one probe, and only so many are remembered", () => {
  const names = Array.from({ length: 5000 }, (_, i) => `n${i}`);
  const { host, calls } = counting(
    memoryHost({ files: names.map((name) => `/c/${name}`) }),
  );
  const resolver = createResolver({ host, cache: true, path: "/a:/b:/c" });
  const probes = (name) => {
    calls.length = 0;
    assert.equal(resolver.whichSync(name), `/c/${name}`);
    return calls.length;
  };
  assert.deepEqual([probes("n0"), probes("n0")], [3, 1]);
  names.forEach(probes);
  assert.deepEqual([probes("n4999"), probes("n0")], [1, 3]);
});

test("a changed environment or list is seen at once", () => {
  const env = { PATH: "~:/b", HOME: "/none" };
  const host = memoryHost({ env, files: ["/a/x", "/b/x", "/c/x"] });
  const resolver = createResolver({ host, cache: true, rules: "bash" });
  assert.equal(resolver.whichSync("x"), "/b/x");
  env.HOME = "/a";
  assert.equal(resolver.whichSync("x"), "/a/x");
  env.PATH = "/c:~";
  assert.equal(resolver.whichSync("x"), "/c/x");
  const list = ["/b"];
  assert.equal(resolver.whichSync("x", { path: list }), "/b/x");
  list.unshift("/a");
  assert.equal(resolver.whichSync("x", { path: list }), "/a/x");
});

test("a call's options override the bound ones, but undefined does not", () => {
  const resolver = createResolver({
    host: memoryHost({ files: ["/a/x", "/b/x"] }),
    path: "/a",
  });
  assert.deepEqual(resolver.whichAllSync("x", { path: "/b" }), ["/b/x"]);
  assert.deepEqual(resolver.searchPath({ path: undefined }), ["/a"]);
});

test("under Deno's spawn, a hit in a relative entry is not kept after the process has moved", () => {
  let own = "/a";
  const machine = memoryHost({
    runtime: "deno",
    env: { PATH: "bin:/usr/bin" },
    files: ["/a/bin/x", "/child/bin/x", "/usr/bin/x"],
  });
  const host = { ...machine, cwd: () => own };
  const options = { host, rules: "spawn", cwd: "/child", cache: true };
  const { whichSync } = createResolver(options);
  assert.equal(whichSync("x"), "/child/bin/x");
  own = "/b";
  assert.equal(whichSync("x"), "/usr/bin/x");
});
