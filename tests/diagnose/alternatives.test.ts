// @ts-nocheck: tests have no types
// `explain` with a list of names.
import assert from "node:assert/strict";
import { test } from "node:test";
import { explain, explainSync } from "../../src/diagnose/mod.ts";
import { counting } from "../support/counting.ts";
import { POSIX, table, WINDOWS } from "../support/explain_table.ts";
import { memoryHost } from "../support/table.ts";

const NAMES = ["python3", "python"];
const BROKEN = { content: "#!/gone\n" }, CLOSED = { mode: 0o644 };
const hostWith = (files) => memoryHost({ ...POSIX, files });

for (
  const [reason, files, picked] of [
    ["the first", ["/path/python3", "/path/python"], "python3"],
    ["the second", ["/path/python", "/me/.local/bin/python3"], "python"],
    [
      "one that cannot start",
      { "/path/python3": BROKEN, "/path/python": {} },
      "python3",
    ],
  ]
) {
  test(`it explains the name that which picks: ${reason}`, async () => {
    const host = hostWith(files);
    const expected = explainSync(picked, { host });
    assert.equal(expected.path, `/path/${picked}`);
    assert.deepEqual(explainSync(NAMES, { host }), expected);
    assert.deepEqual(await explain(NAMES, { host }), expected);
  });
}

table("a list that misses", POSIX, [
  [
    "has the later name's cause, and no advice to install the first",
    { files: ["/me/.local/bin/python"] },
    NAMES,
    "off-path",
    /installed in \/me\/\.local\/bin/,
  ],
  [
    "has the cause of each name",
    { files: { "/path/python3": CLOSED, "/me/.local/bin/python": {} } },
    NAMES,
    "not-executable off-path",
  ],
  [
    "names a directory that has both once",
    { files: ["/me/.local/bin/python3", "/me/.local/bin/python"] },
    NAMES,
    "off-path",
  ],
  [
    "prefers a known cause to a typo",
    { files: ["/path/git", "/me/.local/bin/hg"] },
    ["gti", "hg"],
    "off-path",
  ],
  [
    "prefers a typo to nothing",
    { files: ["/path/git"] },
    ["hg", "gti"],
    "typo",
  ],
  [
    "names a fault of PATH once, with the file that it hides",
    { env: { PATH: "$HOME/x" }, files: ["/me/x/python"] },
    NAMES,
    "unexpanded-entry",
    /leads to \/me\/x\/python /,
  ],
  [
    "names a fault of PATH once, if it hides both",
    { env: { PATH: "$HOME/x" }, files: ["/me/x/python", "/me/x/python3"] },
    NAMES,
    "unexpanded-entry",
  ],
  ["says that none is installed", {}, NAMES, "not-installed not-installed"],
  ["counts a name once", {}, ["x", "x"], "not-installed"],
  ["may be empty, as for which", {}, [], "not-installed", /^the name is empty/],
]);

test("a miss has every name's candidates and suggestions, and the name of its first cause", () => {
  const host = hostWith(["/path/top", "/me/.local/bin/btm"]);
  const found = explainSync(["htop", "btm"], { host });
  assert.deepEqual(
    [found.name, found.starts, "path" in found, found.suggestions],
    ["btm", false, false, ["top"]],
  );
  assert.deepEqual(found.candidates.map((it) => it.path), [
    "/path/htop",
    "/path/btm",
  ]);
});

test("a command that is close to two names is suggested once", () => {
  const host = hostWith(["/path/top"]);
  const suggested = (names) => explainSync(names, { host }).suggestions;
  assert.deepEqual([suggested("htop"), suggested("btop")], [["top"], ["top"]]);
  assert.deepEqual(suggested(["htop", "btop"]), ["top"]);
});

test("the registry is read once for all the names", () => {
  function registryReads(names) {
    const { host, calls } = counting(memoryHost(WINDOWS));
    explainSync(names, { host });
    return calls.filter(([, hive]) => /^HK/.test(hive)).length;
  }
  assert.ok(registryReads("python") > 0);
  assert.equal(registryReads(NAMES), registryReads("python"));
});

test("a list of anything but strings is refused", () =>
  assert.rejects(explain(["python", 3]), {
    name: "TypeError",
    message: /must be a string or a list of strings; got a list that holds 3$/,
  }));
