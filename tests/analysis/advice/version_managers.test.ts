// The commands for mise and asdf. The real mise runs its own.
import assert from "node:assert/strict";
import fs from "node:fs";
import { toolPath } from "../../../scripts/tools.mjs";
import { explainSync } from "../../../src/diagnose/mod.ts";
import { POSIX, table } from "../../support/explain_table.ts";
import {
  FULL,
  LINUX_X64,
  output,
  testWith,
  withFiles,
} from "../../support/machine.ts";

const MISE = toolPath("@jdxcode/mise-linux-x64/bin/mise");
const INSTALLS = ".local/share/mise/installs";
const inMise = (folder, files) => ({
  files: { [`/me/${INSTALLS}/${folder}/1/bin/x`]: {}, ...files },
});

table("a version manager", POSIX, [
  [
    "mise runs it, and says what keeping it writes",
    inMise("node"),
    "x",
    "off-path",
    [/\| mise exec node@1 -- x$/, { hint: /mise use -g node@1, which writes/ }],
  ],
  [
    "a plain tool may start like a backend",
    inMise("cargo-make"),
    "x",
    "off-path",
    /exec cargo-make@1 /,
  ],
  [
    "an older mise notes the name in plain text",
    inMise("cargo-eza", {
      [`/me/${INSTALLS}/cargo-eza/.mise.backend`]: {
        content: "cargo:eza\ncargo:eza",
      },
    }),
    "x",
    "off-path",
    /exec cargo:eza@1 /,
  ],
  [
    "the name stays text",
    inMise("a;b*"),
    "x",
    "off-path",
    /exec 'a;b\*@1' -- x$/,
  ],
  ...[["/bin/sh", ""], ["/bin/pwsh", "& "]].map(([SHELL, call]) => [
    `the manager's own path stays text in ${SHELL}`,
    {
      env: { HOME: "/a b", SHELL },
      files: [`/a b/${INSTALLS}/node/1/bin/x`, "/a b/.local/bin/mise"],
    },
    "x",
    "off-path",
    new RegExp(`\\| ${call}'/a b/.local/bin/mise' exec node@1 -- x$`),
  ]),
  [
    "asdf's switch writes a file",
    { files: ["/me/.asdf/installs/ruby/3/bin/x"] },
    "x",
    "off-path",
    [/asdf set ruby 3$/, {
      hint: /writes \.tool-versions in the current directory/,
    }],
  ],
]);

const says = (word) => ({ content: `#!/bin/sh\necho ${word}\n` });

for (const isOnPath of [true, false]) {
  testWith(
    { on: FULL && LINUX_X64, needs: [MISE] },
    `the fixes work with mise's shims alone, with mise ${
      isOnPath ? "on" : "off"
    } PATH`,
    () =>
      withFiles({
        [`${isOnPath ? "bin" : ".local/bin"}/mise`]: { link: MISE },
        [`${INSTALLS}/node/22.1.0/bin/wt-node`]: says("wt-node"),
        [`${INSTALLS}/npm-prettier/3.0.0/bin/wt-prettier`]: says("wt-prettier"),
        [`${INSTALLS}/npm-a-b/1.0.0/bin/wt-scoped`]: says("wt-scoped"),
        [`${INSTALLS}/npm-a-b/.mise.backend.toml`]: {
          content: 'short = "npm:@a/b"\nfull = "npm:@a/b"\n',
        },
        [`${INSTALLS}/npm-c/1.0.0/bin/wt-script`]: {
          content: "#!/usr/bin/env wt-node\n",
        },
        "project": { directory: true },
      }, (HOME) => {
        const PATH =
          `${HOME}/.local/share/mise/shims:${HOME}/bin:/usr/bin:/bin`;
        const options = {
          env: { HOME, PATH, MISE_OFFLINE: "1" },
          cwd: `${HOME}/project`,
        };
        const sh = (text) => output(["/bin/sh", "-c", text], options);
        const names = ["wt-node", "wt-prettier", "wt-scoped", "wt-script"];
        const [node, prettier, scoped, script] = names.map((it) =>
          explainSync(it, options).problems[0]
        );
        assert.match(scoped.fix, / npm:@a\/b@1/);
        assert.deepEqual(
          [node, prettier, scoped, script].map((it) => sh(it.fix).trim()),
          names.with(3, "wt-node"),
        );
        assert.ok(!fs.existsSync(`${HOME}/.config/mise/config.toml`));
        for (const { hint } of [node, scoped]) {
          sh(/run (.*), which writes/.exec(hint)[1]);
        }
        assert.equal(sh("wt-node; wt-scoped"), "wt-node\nwt-scoped\n");
        assert.deepEqual(fs.readdirSync(options.cwd), []);
      }),
  );
}
