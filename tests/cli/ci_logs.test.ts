// @ts-nocheck: tests have no types
// A report may go to the log of a CI system, which obeys some of the text that it finds there.
import assert from "node:assert/strict";
import { test } from "node:test";
import { printable } from "../../src/core/text/printable.ts";
import { cliIn } from "../support/cli.ts";
import { MAC, testWith, UNIX, withFiles } from "../support/machine.ts";

const GONE = "/##[error]a/##vso[task.b]";
const FILES = {
  // On macOS a `#` ends the #! line, so a link holds the text there.
  "bin/bad": MAC ? { link: GONE } : { content: `#!${GONE}\n` },
  "bin/a##[b]": { content: "#!/bin/sh\n" },
};

const withCli = (title, body) =>
  testWith(
    { on: UNIX },
    title,
    () =>
      withFiles(
        FILES,
        (folder) => body(cliIn(folder, { PATH: "@/bin:/##[group]" })),
      ),
  );

withCli("no report holds a command for a CI system", (cli) => {
  for (
    const [args, shown] of [
      [["--explain", "bad"], "# #[error]a/# #vso[task.b]"],
      [["--check", "bad"], "# #[error]a"],
      [["--locate", "bad"], "# #[error]a"],
      [["--doctor"], "# #[group]"],
      [["--explain", "::error::x"], ": :error::x: not found"],
      [["--check", " ::error::x"], " : :error::x: not found"],
      [["##[error]x"], "# #[error]x"],
    ]
  ) {
    const { stdout, stderr } = cli(args);
    assert.ok((stdout + stderr).includes(shown), stdout + stderr);
    assert.doesNotMatch(stdout + stderr, /##(?:vso)?\[|^\s*::/m);
  }
});

withCli("a path or JSON, which a program reads, keeps its value", (cli) => {
  assert.equal(cli(["a##[b]"]).stdout, "@/bin/a##[b]\n");
  const { stdout } = cli(["--json", "a##[b]"]);
  assert.doesNotMatch(stdout, /##/);
  assert.equal(JSON.parse(stdout)[0].path, "@/bin/a##[b]");
});

test("the marks that reorder text are escaped, and letters are not", () => {
  assert.equal(printable("\u200e\u200f\u061cا"), "\\u200e\\u200f\\u061cا");
});
