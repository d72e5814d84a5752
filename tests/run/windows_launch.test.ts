// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { windowsLaunch } from "../../src/run/windows_launch.ts";
import { withFiles } from "../support/machine.ts";

const r = String.raw;

test("a batch file gets a cmd.exe line in which nothing expands", () => {
  for (
    const [arg, word] of [
      ["--flag", "--flag"],
      ["", '""'],
      ["a=b", '"a=b"'],
      ["a b&c|d^!", '"a b&c|d^!"'],
      ['"&calc', '"""&calc"'],
      [r`a\"b`, r`"a\\""b"`],
      [r`a\b c`, r`"a\b c"`],
      ["dir\\\\", '"dir\\\\\\\\"'],
      ["%PATH%", '"%%cd:~,%PATH%%cd:~,%"'],
    ]
  ) {
    const { file, args, verbatim } = windowsLaunch(r`C:\a b\x.CMD`, [arg]);
    assert.match(file, /^[a-z]:\\.*\\System32\\cmd\.exe$/i);
    assert.deepEqual([verbatim, ...args], [
      true,
      "/e:ON",
      "/v:OFF",
      "/d",
      "/c",
      r`""C:\a b\x.CMD" ${word}"`,
    ]);
  }
  assert.equal(
    windowsLaunch(r`\\?\C:\%a%\x.bat. `, []).args[4],
    r`""C:\%%cd:~,%a%%cd:~,%\x.bat. ""`,
  );
});

test("an executable is started directly", () => {
  assert.deepEqual(windowsLaunch(r`C:\x.exe`, ["a\nb"]), {
    file: r`C:\x.exe`,
    args: ["a\nb"],
    verbatim: false,
  });
});

test("what cannot be passed safely is refused with the reason", () => {
  assert.match(
    windowsLaunch(r`C:\x.cmd`, ["a\nb"]),
    /cut argument 1 at its line break/,
  );
  assert.match(windowsLaunch(r`C:\x.cmd`, ["a\rb"]), /line break/);
  assert.match(windowsLaunch(r`C:\x.cmd`, ["x".repeat(8191)]), /at most 8191/);
  assert.match(windowsLaunch(r`C:\x.ps1`, []), /run its interpreter.*pwsh/);
  assert.match(windowsLaunch(r`C:\x.vbs`, []), /run its interpreter.*cscript/);
});

test("a script's own interpreter is advised", () => {
  const rows = [
    ["a.js", "#!/usr/bin/env node\r\n", 'tool("node")(path)'],
    ["b.js", "\ufeff#!/usr/bin/env -S deno run\n", 'tool("deno")(path)'],
    ["c.sh", "#!/bin/bash\n", 'tool("bash")(path)'],
    ["d.mjs", "x()", 'tool("node")(path)'],
    ["e.js", "#!/usr/bin/env stranger\n"],
    ["f.js", '#!/usr/bin/env -S "node x"\n'],
    ["g.py", "x()"],
  ];
  const files = rows.map(([name, content]) => [name, { content }]);
  return withFiles(Object.fromEntries(files), (folder) => {
    for (const [name, , call] of rows) {
      const [, advice] = windowsLaunch(join(folder, name), []).split(
        ", as in ",
      );
      assert.equal(advice, call, name);
    }
  });
});
