// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import fs from "node:fs";
import { test } from "node:test";
import { explain, explainSync } from "../../src/diagnose/mod.ts";
import { counting } from "../support/counting.ts";
import {
  LINUX,
  output,
  run,
  testWith,
  WINDOWS,
  withFiles,
} from "../support/machine.ts";
import { memoryHost } from "../support/table.ts";

const on = !WINDOWS;
const script = (line, mode) => ({
  "bin/tool": { content: `${line}\necho ran\n`, mode },
});

/** `@` stands for the real folder. */
function explained(
  { files, name = "tool", path = "@/bin:/usr/bin:/bin", rules },
  body,
) {
  return withFiles(files, async (folder) => {
    const env = {
      PATH: path.replaceAll("@", folder),
      HOME: folder,
      BASE: folder,
    };
    const options = { env, cwd: folder, rules };
    const explanation = await explain(name, options);
    assert.deepEqual(explainSync(name, options), explanation);
    assert.deepEqual(JSON.parse(JSON.stringify(explanation)), explanation);
    const start = () =>
      run(["/bin/sh", "-c", '"$0"', name], { env, cwd: folder });
    await body(
      JSON.parse(JSON.stringify(explanation).replaceAll(folder, "@")),
      explanation,
      start,
    );
  });
}

const tool = script("#!/bin/sh");

for (
  const [code, setting, text] of [
    [
      "not-executable",
      { files: script("", 0o644) },
      /mode 644.*chmod \+x @\/bin\/tool$/,
    ],
    ["dangling-link", {
      files: { "bin/tool": { link: "next" }, "bin/next": { link: "../gone" } },
    }, /link to @\/gone /],
    [
      "dangling-link",
      { files: { "bin/tool": { link: "tool" } } },
      /into a loop/,
    ],
    [
      "directory",
      { files: { "bin/tool": { directory: true } } },
      /@\/bin\/tool is a directory/,
    ],
    [
      "not-regular",
      { files: { "bin/tool": { fifo: true } } },
      /not a regular file/,
    ],
    ["needs-dot-slash", { files: { "tool": {} } }, /run it as \.\/tool$/],
    [
      "unexpanded-entry",
      { files: tool, path: "~/bin" },
      /~\/bin was never expanded.*write it as @\/bin /,
    ],
    [
      "unexpanded-entry",
      { files: tool, path: "$BASE/bin" },
      /leads to @\/bin\/tool/,
    ],
    [
      "unexpanded-entry",
      { files: tool, path: "${BASE}/bin" },
      /write it as @\/bin /,
    ],
    [
      "unexpanded-entry",
      { files: { "opt/tool": {} }, path: "$UNSET/opt" },
      /write the directory out in full/,
    ],
    ["typo", {
      files: { ...tool, "bin/tolls": {} },
      name: "tolo",
      path: "@/bin",
    }, /did you mean tool\?$/],
    [
      "typo",
      { files: { "bin/tool3.12": {} }, path: "@/bin" },
      /did you mean tool3\.12\?$/,
    ],
    ["typo", { files: tool, name: "bin/toll" }, /did you mean bin\/tool\?$/],
    [
      "not-installed",
      { files: { "bin/toll": { mode: 0o644 } }, path: "@/bin" },
      /install it/,
    ],
    // Other systems' file systems ignore case.
    ...LINUX
      ? [["wrong-case", { files: tool, name: "TOOL" }, /did you mean tool\?$/]]
      : [],
  ]
) {
  testWith(
    { on },
    `a miss is explained: ${code} ${text}`,
    () =>
      explained(setting, ({ path, problems }) => {
        assert.equal(path, undefined);
        assert.deepEqual(problems.map((it) => it.code), [code]);
        assert.match(`${problems[0].message} ${problems[0].fix}`, text);
      }),
  );
}

const utf16 = {
  "bin/tool": { content: Buffer.from("\ufeff#!/bin/sh\n", "utf16le") },
};

for (
  const [title, files, codes, text] of [
    ["a sound script", script("#! /bin/sh -e"), []],
    ["a sound env", script("#!/usr/bin/env sh"), []],
    ["a sound env -S", script("#!/usr/bin/env -S -u A B='c d' \"sh\" -e"), []],
    ["env -S before a CR", script("#!/usr/bin/env -S sh\r"), []],
    [
      "a missing interpreter",
      script("#!/no/such -x"),
      ["missing-interpreter"],
      /interpreter \/no\/such,/,
    ],
    [
      "an interpreter that is no path",
      script("#!sh"),
      ["missing-interpreter"],
      /interpreter sh,/,
    ],
    ["one missing behind env", script("#!/usr/bin/env absent"), [
      "missing-interpreter",
    ], /interpreter absent,/],
    [
      "one missing behind env -S",
      script("#!/usr/bin/env -S -u sh A=b absent -x"),
      ["missing-interpreter"],
      /absent,/,
    ],
    ["a PATH that env -S sets", script("#!/usr/bin/env -S PATH=/no/such sh"), [
      "missing-interpreter",
    ], /interpreter sh,/],
    [
      "an interpreter's interpreter",
      {
        ...script("#!/usr/bin/env inner"),
        "bin/inner": { content: "#!/no/such\n" },
      },
      ["missing-interpreter"],
      /@\/bin\/inner needs/,
    ],
    ["CRLF", script("#!/bin/sh\r"), ["shebang-crlf"], /carriage return/],
    [
      "CRLF behind env",
      script("#!/usr/bin/env sh\r"),
      ["shebang-crlf"],
      /carriage return/,
    ],
    ["several words for env", script("#!/usr/bin/env sh -e"), [
      "shebang-arguments",
    ], /several words/],
  ]
) {
  testWith(
    { on: LINUX },
    `a shebang is judged as the kernel does: ${title}`,
    () =>
      explained({ files }, ({ path, starts, problems }, _, start) => {
        assert.deepEqual([path, starts], ["@/bin/tool", codes.length === 0]);
        assert.deepEqual(problems.map((it) => it.code), codes);
        assert.equal(start().stdout, codes.length === 0 ? "ran\n" : "");
        if (text) assert.match(problems[0].message, text);
      }),
  );
}

testWith({ on }, "a byte-order mark is a warning", async () => {
  for (const files of [script("\ufeff#!/bin/sh"), utf16]) {
    await explained(
      { files },
      ({ problems }) =>
        assert.deepEqual(problems.map((it) => it.code), ["shebang-bom"]),
    );
  }
});

testWith(
  { on, needs: ["bash", "perl"] },
  "the commands given as fixes work, whatever the name",
  async () => {
    const name = 'it\'s $(a) "b"\n!';
    for (
      const file of [
        script("#!/bin/sh", 0o644),
        script("#!/bin/sh\r"),
        script("\ufeff#!/bin/sh"),
      ]
    ) {
      await explained(
        { name, files: { [`bin/${name}`]: file["bin/tool"] } },
        (_, { problems }, start) => {
          output(["bash", "-c", problems[0].fix]);
          const { stdout, stderr } = start();
          assert.deepEqual([stdout, stderr], ["ran\n", ""]);
        },
      );
    }
  },
);

testWith(
  { on },
  "a hit shows its links, what it shadows and what was skipped, and runs nothing",
  () => {
    const files = {
      "a/tool": { mode: 0o644 },
      "b/tool": { link: "../opt/current" },
      "opt/current": { link: "v2" },
      "opt/v2": { content: '#!/bin/sh\necho >"$0.ran"\n' },
      "c/tool": {},
    };
    return explained({ files, path: "@/gone:@/a:@/b:@/c" }, (found, real) => {
      assert.deepEqual([found.path, ...found.links], [
        "@/b/tool",
        "@/opt/current",
        "@/opt/v2",
      ]);
      assert.deepEqual(found.shadowed, ["@/c/tool"]);
      assert.deepEqual(found.candidates.map((it) => it.verdict), [
        "missing",
        "not-executable",
        "match",
        "match",
      ]);
      assert.deepEqual(found.problems.map((it) => it.subject), ["@/a/tool"]);
      assert.equal(fs.existsSync(`${real.path}.ran`), false);
    });
  },
);

testWith(
  { on },
  "a ~ that only bash expands is a warning",
  () =>
    explained(
      { files: tool, path: "~/bin", rules: "bash" },
      ({ path, problems }) => {
        assert.equal(path, "@/bin/tool");
        assert.match(
          problems[0].message,
          /expanded by bash, but not by other programs/,
        );
      },
    ),
);

test("a script that is its own interpreter ends the check", () => {
  const files = {
    "/bin/a": { content: "#!/bin/b" },
    "/bin/b": { content: "#!/bin/a" },
  };
  const { host, calls } = counting(memoryHost({ files }));
  const { path, starts } = explainSync("a", { host });
  assert.deepEqual([path, starts], ["/bin/a", false]);
  assert.equal(calls.filter(([method]) => method === "readPartSync").length, 2);
});

test("a closed directory and a missing bit of one's own are named", () => {
  const files = {
    "/a": { directory: true, mode: 0o700 },
    "/a/x": {},
    "/b/x": { mode: 0o744 },
  };
  const { problems } = explainSync("x", {
    host: memoryHost({ files, user: { uid: 9 } }),
    path: "/a:/b",
  });
  assert.deepEqual(problems.map((it) => it.code), [
    "not-executable",
    "unsearchable-entry",
  ]);
  assert.equal(problems[0].fix, "chmod a+x /b/x");
});

test("Windows causes are named", () => {
  const files = [
    "C:\\a\\tool.py",
    "C:\\a\\script",
    "C:\\a\\npm.cmd",
    "C:\\here.exe",
    "C:\\b\\lost.exe",
  ];
  const host = memoryHost({
    platform: "windows",
    files,
    env: { Path: "C:\\a", B: "C:\\b" },
  });
  for (
    const [name, options, text] of [
      [
        "tool",
        {},
        /^wrong-extension .*\.PY, which is not in PATHEXT add \.PY to PATHEXT/,
      ],
      ["tool.py", {}, /^wrong-extension .*\.PY, which is not in PATHEXT/],
      ["script", {}, /^wrong-extension .*has no extension/],
      ["npm", { rules: "spawn" }, /^wrong-extension .*spawn adds only/],
      [
        "here",
        { rules: "powershell", pathExt: ".EXE" },
        /^needs-dot-slash .*run it as \.\\here$/,
      ],
      [
        "npm",
        { rules: "powershell" },
        /^wrong-extension .*add \.CMD to PATHEXT/,
      ],
      ["lost", { path: "%B%" }, /^unexpanded-entry .*write it as C:\\b /],
      ["nmp", {}, /^typo .*did you mean npm\?/],
    ]
  ) {
    const { problems } = explainSync(name, { host, ...options });
    assert.equal(problems.length, 1, name);
    assert.match(
      problems.map((it) => `${it.code} ${it.message} ${it.fix}`)[0],
      text,
    );
  }
});

test("a file that PowerShell picks without its x bit gets a warning", () => {
  const host = memoryHost({ files: { "/a/x": { mode: 0o644 }, "/b/x": {} } });
  const { path, problems } = explainSync("x", {
    host,
    rules: "powershell",
    path: "/a:/b",
  });
  assert.deepEqual([path, ...problems.map((it) => it.fix)], [
    "/a/x",
    "chmod +x /a/x",
  ]);
});
