// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  listCommands,
  matches,
  which,
  whichAll,
  whichMany,
  whichOrThrow,
} from "../../../mod.ts";
import { auditPath, explain } from "../../../src/diagnose/mod.ts";
import { counting } from "../../support/counting.ts";
import { memoryHost } from "../../support/table.ts";

const path = Array.from({ length: 200 }, (_, i) => `/d${i}`);
const base = memoryHost({ files: ["/d2/x", "/d3/x"] });
const tick = () => new Promise((resolve) => setTimeout(resolve));
const forever = () => new Promise(() => {});
const delayed = (wait) => ({
  ...base,
  inspect: (file) => wait(file).then(() => base.inspect(file)),
});

test("async calls use no sync method of the host", async () => {
  const files = { "/a/x": { content: "#!/bin/sh" }, "/a/y": { link: "gone" } };
  const { host, calls } = counting(
    memoryHost({ files, env: { PATH: "~ann:/a" } }),
  );
  const options = { host, rules: "bash", unique: true, realPath: true };
  await Promise.all(
    [which, whichAll, explain].map((call) => call("x", options)),
  );
  await Promise.all([
    listCommands(options),
    auditPath(options),
    whichMany(["x"], options),
  ]);
  await assert.rejects(whichOrThrow("y", options));
  assert.deepEqual([...new Set(calls.map(([method]) => method))].sort(), [
    "homeDir",
    "inspect",
    "machine",
    "readDir",
    "readLink",
    "readPart",
    "realPath",
  ]);
});

test("calls overlap only within a directory that has answered, up to a bound", async () => {
  const names = Array.from({ length: 50 }, (_, i) => `n${i}`);
  for (
    const [call, expected] of [
      [(it) => which("absent", it), 1],
      [(it) => whichAll("x", it), 1],
      [(it) => explain("absent", it), 1],
      [(it) => whichMany(names, it), 32],
    ]
  ) {
    const inFlight = new Set(), answered = new Set();
    let peak = 0;
    const host = delayed(async (file) => {
      const directory = file.split("/")[1];
      for (const other of inFlight) {
        assert.ok(
          other.startsWith(`/${directory}/`) && answered.has(directory),
        );
      }
      peak = Math.max(peak, inFlight.add(file).size);
      await tick();
      inFlight.delete(file);
      answered.add(directory);
    });
    await call({ host, path: path.slice(0, 4) });
    assert.equal(peak, expected);
  }
});

test("PATH order wins over arrival order", async () => {
  const host = delayed((file) =>
    file === "/d2/x" ? tick().then(tick) : Promise.resolve()
  );
  assert.equal(await which("x", { host, path }), "/d2/x");
});

test("a later directory that hangs or fails does not hold up the answer", async () => {
  for (const trouble of [forever, () => Promise.reject(new Error("denied"))]) {
    const host = delayed((file) =>
      /^\/d[012]\//.test(file) ? tick() : trouble()
    );
    assert.equal(await which("x", { host, path }), "/d2/x");
  }
});

test("an earlier directory's error is not a miss", async () => {
  const host = delayed((file) =>
    file === "/d1/x" ? Promise.reject(new Error("denied")) : tick()
  );
  await assert.rejects(which("x", { host, path }), /denied/);
  await assert.rejects(
    whichMany(["a", "x"], { host, path: path.slice(0, 4) }),
    /denied/,
  );
});

test("an abort rejects with its reason, even if the host hangs", async () => {
  const reason = new Error("enough");
  for (
    const call of [
      which,
      (name, it) => whichMany([name], it),
      (name, it) => matches(name, it).next(),
    ]
  ) {
    const controller = new AbortController();
    const options = { host: delayed(forever), path, signal: controller.signal };
    const pending = call("x", options);
    await tick();
    controller.abort(reason);
    await assert.rejects(pending, reason);
    await assert.rejects(call("x", { ...options, host: base }), reason);
  }
});
