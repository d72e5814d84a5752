// @ts-nocheck: tests have no types
// One record says all about a shell, so its quoting, its files and its report cannot disagree on its name.
import assert from "node:assert/strict";
import { test } from "node:test";
import { explainSync } from "../../../src/diagnose/mod.ts";
import { shellAt, SHELLS } from "../../../src/analysis/shells/table.ts";
import { memoryHost } from "../../support/table.ts";

function adviceIn(SHELL) {
  const host = memoryHost({
    env: { SHELL, PATH: "/path", HOME: "/o'me" },
    files: ["/o'me/.cargo/bin/x"],
  });
  const [{ hint, fix }] = explainSync("x", { host }).problems;
  return [fix, /add it to (.*)/.exec(hint)[1]];
}

const EXPORT = `export PATH="$PATH":'/o'\\''me/.cargo/bin'`;

for (
  const [shell, expected] of [
    ["/opt/fish-3.7", [
      "set -gx PATH $PATH '/o'\\''me/.cargo/bin'",
      "~/.config/fish/config.fish",
    ]],
    ["/bin/ksh", [EXPORT, "~/.profile"]],
    ["/bin/ksh93", [EXPORT, "~/.profile"]],
    ["zsh-5.9", [EXPORT, "~/.zshrc"]],
    ["/bin/xonsh", [`$PATH += ["/o'me/.cargo/bin"]`, "~/.xonshrc"]],
    ["/bin/elvish", [
      `set paths = [$@paths "/o'me/.cargo/bin"]`,
      "~/.config/elvish/rc.elv",
    ]],
    ["/bin/selfish", [
      `${EXPORT} # written for sh`,
      "your shell's start-up file",
    ]],
  ]
) {
  test(`the advice for ${shell}`, () =>
    assert.deepEqual(adviceIn(shell), expected));
}

test("each name leads to its own record", () => {
  for (const shell of SHELLS) {
    for (const name of shell.names) {
      assert.equal(shellAt(`/bin/${name}`), shell);
    }
  }
});
