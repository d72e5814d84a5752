// @ts-nocheck: tests have no types
// Large input gives the same answer as small input, and costs no more calls than it must.
import assert from "node:assert/strict";
import { test } from "node:test";
import { listCommandsSync } from "../../mod.ts";
import { PERMISSIONS } from "../../src/core/port/permissions.ts";
import { looseKey } from "../../src/core/resolver/listing.ts";
import { auditPathSync, explainSync } from "../../src/diagnose/mod.ts";
import { locateSync } from "../../src/locate/mod.ts";
import { counting } from "../support/counting.ts";
import { POSIX } from "../support/explain_table.ts";
import { memoryHost } from "../support/table.ts";

const range = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const hostWith = (files) => memoryHost({ ...POSIX, files });
const VERSIONS = "/me/.tool-versions";
const nodeAt = (version) => `/me/.asdf/installs/nodejs/${version}/bin/node`;
const NODES = { [nodeAt("18.0.0")]: {}, [nodeAt("22.0.0")]: {} };

/** A host that reports another size for one file. */
const withSize = (host, file, size) => ({
  ...host,
  inspectSync: (path) => {
    const facts = host.inspectSync(path);
    return path === file ? { ...facts, size } : facts;
  },
});

test("a long .tool-versions picks the same Node, with or without a known size", () => {
  for (const length of [14, 4095, 4096, 4097, 100_000]) {
    const content = "nodejs 18.0.0\n".padStart(length, "\n");
    const host = hostWith({ ...NODES, [VERSIONS]: { content } });
    for (const it of [host, withSize(host, VERSIONS, 0)]) {
      assert.equal(locateSync("node", { host: it }).path, nodeAt("18.0.0"));
    }
  }
});

test("nvm's aliases are followed to their end, or until they loop", () => {
  const node = (version) => `/me/.nvm/versions/node/v${version}/bin/node`;
  for (const [last, version] of [["18", "18.0.0"], ["a0", "22.0.0"]]) {
    const files = { [node("18.0.0")]: {}, [node("22.0.0")]: {} };
    ["default", ...range(20, (i) => `a${i}`)].forEach((name, i) => {
      files[`/me/.nvm/alias/${name}`] = { content: i < 20 ? `a${i}` : last };
    });
    assert.equal(
      locateSync("node", { host: hostWith(files) }).path,
      node(version),
    );
  }
});

test("a file over the limit is named, with the limit", () => {
  const manifest = "/work/app/package.json", over = 2 ** 27 + 1;
  const host = hostWith({ ...NODES, [VERSIONS]: {}, [manifest]: {} });
  assert.throws(
    () => locateSync("node", { host: withSize(host, VERSIONS, over) }),
    { name: "RangeError", message: `${VERSIONS} is over the limit of 128 MiB` },
  );
  const first = (size) =>
    explainSync("x", { host: withSize(host, manifest, size) }).problems[0];
  assert.match(first(over).message, /package\.json .* limit of 128 MiB$/);
  assert.equal(first(over - 1).code, "not-installed");
});

test("a lock file is read with no more memory than it needs", () => {
  const lock = "/work/app/package-lock.json", lengths = [];
  const host = hostWith({
    "/work/app/package.json": { content: '{"dependencies":{"x":"1"}}' },
    [lock]: { content: "{}" },
  });
  function readPartSync(path, offset, length) {
    if (path === lock) lengths.push(length);
    return host.readPartSync(path, offset, length);
  }
  explainSync("x", { host: { ...host, readPartSync } });
  assert.deepEqual(lengths, [3]);
});

function callsOf(files, call) {
  const { host, calls } = counting(hostWith(Object.fromEntries(files)));
  call(host);
  return calls.length;
}

test("an empty directory on PATH costs no more calls than one with a file", () => {
  const path = ["/bin", ...range(300, (i) => `/d${i}`)];
  const [empty, full] = [true, false].map((directory) =>
    callsOf([
      ...range(100, (i) => [`/bin/x${i}`, {}]),
      ...range(
        300,
        (i) => [directory ? `/d${i}` : `/d${i}/y${i}`, { directory }],
      ),
    ], (host) => listCommandsSync({ host, path }))
  );
  assert.ok(empty <= full, `${empty} calls, against ${full}`);
});

test("a directory that makes its files on demand is still asked", () => {
  const host = hostWith(["/a/x", "/a/y", "/b/x", "/b/y"]);
  const readDirSync = (path) => path === "/a" ? [] : host.readDirSync(path);
  const options = { host: { ...host, readDirSync }, path: "/a:/b" };
  assert.deepEqual(listCommandsSync(options).map((it) => it.path), [
    "/a/x",
    "/a/y",
  ]);
});

test("malformed entries cost calls in proportion", () => {
  const [few, many] = [50, 150].map((count) =>
    callsOf(
      range(count, (i) => [[`/a${i}/x${i}`, {}], [`/b${i}/y${i}`, {}]]).flat(),
      (host) => {
        const path = range(count, (i) => [`/a${i} `, `/b${i}`]).flat();
        assert.equal(auditPathSync({ host, path }).problems.length, count);
      },
    )
  );
  assert.ok(many <= 3 * few, `${many} calls, against ${few}`);
});

test("a malformed entry must move only if it would hide a later entry's command", () => {
  const host = hostWith(["/a/x", "/b/x"]);
  const mustMove = (path) =>
    /move it to the end/.test(auditPathSync({ host, path }).problems[0].fix);
  assert.deepEqual(["/a :/b", "/b:/a ", "/a;/c:/a"].map(mustMove), [
    true,
    false,
    false,
  ]);
});

test("no part of a path is called missing if we may not read the one before", () => {
  const canRead = (path) => path.startsWith("/a/b");
  const host = { ...hostWith([]), [PERMISSIONS]: () => ({ canRead }) };
  const [{ message }] = explainSync("/a/b/c/x", { host }).problems;
  assert.equal(message, "there is no file /a/b/c/x");
});

test("a path with many parts costs no more calls than a short one", () => {
  const [few, many] = [3, 3000].map((count) =>
    callsOf([["/opt/y", {}]], (host) => {
      const { problems } = explainSync(`/opt${"/a".repeat(count)}/x`, { host });
      assert.match(problems[0].message, /: \/opt\/a does not exist$/);
    })
  );
  assert.equal(many, few);
});

test("names that are not Latin have their own keys, unless a file system joins them", () => {
  const names = range(1000, (i) => String.fromCodePoint(0x4e00 + i));
  assert.equal(new Set(names.map(looseKey)).size, 1000);
  for (
    const [a, b] of [
      ["ПРИВЕТ", "привет"],
      ["ΟΔΟΣ", "οδοσ"],
      ["が", "か\u3099"],
      ["STRASSE", "straße"],
      ["a\u200db", "ab"],
      ["a\ud800", "a\ufffd"],
    ]
  ) assert.equal(looseKey(a), looseKey(b), a);
});

test("a glob over the limit is refused", () => {
  const list = (length) =>
    listCommandsSync({ host: hostWith([]), pattern: "[".repeat(length) });
  assert.deepEqual(list(1024), []);
  assert.throws(() => list(1025), {
    name: "RangeError",
    message: /limit is 1,024$/,
  });
});
