// @ts-nocheck: tests have no types
// The caller's active virtualenv or conda environment in the answer of `terminalEnv`.
import assert from "node:assert/strict";
import { test } from "node:test";
import { windowsSyntax } from "../../src/core/rules/windows_syntax.ts";
import { terminalEnv } from "../../src/locate/mod.ts";
import { withVirtualenvFirst } from "../../src/locate/terminal/virtualenv.ts";
import { terminalEnvOnMac } from "../support/as_mac.ts";
import { cliIn } from "../support/cli.ts";
import { homeTestOn } from "../support/home_test.ts";
import {
  LINUX,
  program,
  testWith,
  UNIX,
  withFiles,
} from "../support/machine.ts";

const PYTHONS = Object.fromEntries(
  ["pyenv", "venv/bin", "venv2/bin", "conda/bin", "other"].map((
    it,
  ) => [`${it}/wt-python`, {}]),
);
const VENV = { VIRTUAL_ENV: "~/venv", PATH: "~/venv/bin:/usr/bin:/bin" };

for (
  const [reason, caller, line, expected] of [
    ["a virtualenv stays first", VENV, "", "venv/bin"],
    [
      "so does a conda environment",
      { CONDA_PREFIX: "~/conda/", PATH: "~/conda/bin:/bin" },
      "",
      "conda/bin",
    ],
    [
      "so it does if the files replace PATH",
      VENV,
      'PATH="$HOME/pyenv:/bin"',
      "venv/bin",
    ],
    ["not if the files unset its variable", VENV, "unset VIRTUAL_ENV", "pyenv"],
    [
      "nor if they activate another",
      VENV,
      "VIRTUAL_ENV=~/venv2 PATH=~/venv2/bin:$PATH",
      "venv2/bin",
    ],
    [
      "nor if it was not first",
      { ...VENV, PATH: `~/other:${VENV.PATH}` },
      "",
      "pyenv",
    ],
    [
      "nor is a directory with a longer name kept first",
      { ...VENV, PATH: "~/venv2/bin:/bin" },
      "",
      "pyenv",
    ],
    ["nor any other, with no such variable", { PATH: VENV.PATH }, "", "pyenv"],
  ]
) {
  for (
    const [where, call, on] of [["", terminalEnv, UNIX], [
      " as on macOS",
      terminalEnvOnMac,
      LINUX,
    ]]
  ) {
    homeTestOn(on)(
      reason + where,
      "bash",
      call,
      { ...PYTHONS, ".bash_profile": ['PATH="$HOME/pyenv:$PATH"', line] },
      async ({ ask, find }) => {
        const env = await ask(caller);
        assert.equal(await find("wt-python", env), `~/${expected}/wt-python`);
        assert.ok(
          env.PATH.split(":").filter((it) => it === "~/venv/bin").length <= 1,
        );
      },
    );
  }
}

testWith(
  { on: LINUX, needs: ["bash"] },
  "--terminal says that a new terminal lacks it",
  () =>
    withFiles(
      { "venv/bin/wt-python": { content: "#!/bin/sh\n" } },
      (folder) => {
        const env = {
          VIRTUAL_ENV: "@/venv",
          PATH: "@/venv/bin:/usr/bin:/bin",
          SHELL: program("bash"),
          DISPLAY: ":0",
          TMPDIR: "@",
        };
        const { stdout } = cliIn(folder, env)([
          "--explain",
          "--terminal",
          "wt-python",
        ]);
        assert.match(
          stdout,
          /only this shell's PATH has @\/venv\/bin\/wt-python/,
        );
      },
    ),
);

test("on Windows, each directory of a virtualenv and of conda stays first", () => {
  const active = { Virtual_Env: "C:\\venv", CONDA_PREFIX: "C:\\Conda" };
  const own = "C:\\venv\\Scripts;C:\\conda;C:\\conda\\Library\\bin";
  const saved = 'C:\\Windows;"C:\\a;b"';
  assert.deepEqual(
    withVirtualenvFirst(windowsSyntax, { ...active, Path: saved }, {
      ...active,
      PATH: `${own};C:\\stale`,
    }),
    { ...active, Path: `${own};${saved}` },
  );
});
