// @ts-nocheck: tests have no types
// The commands of version managers. The real mise runs its own.
import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { toolPath } from "../../../scripts/tools.mjs";
import { KNOWN_PLACES } from "../../../src/analysis/installs/known_places.ts";
import { explainSync } from "../../../src/diagnose/mod.ts";
import { POSIX, table, WINDOWS } from "../../support/explain_table.ts";
import {
  FULL,
  LINUX_X64,
  output,
  testWith,
  withFiles,
} from "../../support/machine.ts";
import { memoryHost } from "../../support/table.ts";

const MISE = toolPath("@jdxcode/mise-linux-x64/bin/mise");
const INSTALLS = ".local/share/mise/installs";
const inMise = (folder, files, name = "x") => ({
  files: { [`/me/${INSTALLS}/${folder}/1/bin/${name}`]: {}, ...files },
});
const IN_WORDS = /\| use mise to run that version, or to activate it$/;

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
    inMise("cargo-make", {}, "cargo-make"),
    "cargo-make",
    "off-path",
    /exec cargo-make@1 /,
  ],
  [
    "an older mise notes the name in plain text",
    inMise("cargo-eza", {
      [`/me/${INSTALLS}/cargo-eza/.mise.backend`]: {
        content: "cargo:eza\ncargo:eza",
      },
    }, "eza"),
    "eza",
    "off-path",
    /exec cargo:eza@1 /,
  ],
  ...["a;b*", "npm-other", "nodes", "my-node"].map((folder) => [
    `${folder} is neither a language nor the command, so it gets words`,
    inMise(folder),
    "x",
    "off-path",
    IN_WORDS,
  ]),
  [
    "so does a tool that mise would fetch from a URL",
    inMise("x", {
      [`/me/${INSTALLS}/x/.mise.backend`]: { content: "http:x" },
    }),
    "x",
    "off-path",
    IN_WORDS,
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
        [`${INSTALLS}/npm-wt-prettier/3.0.0/bin/wt-prettier`]: says(
          "wt-prettier",
        ),
        [`${INSTALLS}/npm-wt-noted/1.0.0/bin/wt-noted`]: says("wt-noted"),
        [`${INSTALLS}/npm-wt-noted/.mise.backend.toml`]: {
          content: 'short = "npm:wt-noted"\nfull = "npm:wt-noted"\n',
        },
        // The folder's name alone would lead to another package, `wt-scoped`.
        [`${INSTALLS}/npm-wt-scoped/1.0.0/bin/wt-scoped`]: says("wt-scoped"),
        [`${INSTALLS}/npm-wt-scoped/.mise.backend.toml`]: {
          content: 'short = "npm:@wt/scoped"\nfull = "npm:@wt/scoped"\n',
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
        const names = [
          "wt-node",
          "wt-prettier",
          "wt-noted",
          "wt-scoped",
          "wt-script",
        ];
        const [node, prettier, noted, scoped, script] = names.map((it) =>
          explainSync(it, options).problems[0]
        );
        assert.match(`| ${scoped.fix}`, IN_WORDS);
        assert.deepEqual(
          [node, prettier, noted, script].map((it) => sh(it.fix).trim()),
          ["wt-node", "wt-prettier", "wt-noted", "wt-node"],
        );
        assert.ok(!fs.existsSync(`${HOME}/.config/mise/config.toml`));
        for (const { hint } of [node, noted]) {
          sh(/run (.*), which writes/.exec(hint)[1]);
        }
        assert.equal(sh("wt-node; wt-noted"), "wt-node\nwt-noted\n");
        assert.deepEqual(fs.readdirSync(options.cwd), []);
      }),
  );
}

test("a new manager's record makes us print only the commands that it has", () => {
  const host = (PATH) =>
    memoryHost({
      env: { HOME: "/me", PATH },
      files: ["/me/.newenv/versions/1/bin/x", "/me/.newenv/shims/y"],
    });
  /** All advice for a program of one version and for a shim, with and without the shims on PATH. */
  function adviceWith(versions, shims) {
    const row = { owner: "newenv", roots: ["~/.newenv"] };
    KNOWN_PLACES.posix.push(
      { ...row, bin: "versions/*/bin", ...versions },
      { ...row, bin: "shims", shims: true, ...shims },
    );
    try {
      return ["/me/.newenv/shims", "/path"].flatMap((PATH) =>
        ["x", "y"].flatMap((it) =>
          explainSync(it, { host: host(PATH) }).problems
        )
      ).flatMap(({ fix, hint }) => [fix, hint]).join("\n");
    } finally {
      KNOWN_PLACES.posix.splice(-2);
    }
  }
  const commands = (...rows) => [
    ...new Set(adviceWith(...rows).match(/(?<!load |\.)newenv \w+/g)),
  ];
  assert.match(adviceWith(), /\.newenv\/versions\/1\/bin/);
  assert.deepEqual(commands(), []);
  const use = { use: "newenv pick *" };
  assert.deepEqual(commands(use), ["newenv pick"]);
  assert.deepEqual(
    commands(use, { which: "newenv where", rehash: "newenv relink" }),
    ["newenv relink", "newenv pick", "newenv where"],
  );
});

table("a shim is known by its manager's row", POSIX, [
  ...["goenv", "jenv", "plenv", "rbenv", "asdf", "scoop"].map((owner) => [
    `under any home, for ${owner}`,
    {
      env: { PATH: `/other/.${owner}/shims` },
      files: [`/other/.${owner}/shims/x`],
    },
    "x",
    "shim",
    new RegExp(`\\| ${owner} which x$`),
  ]),
  [
    "and not by the name shims alone",
    { env: { PATH: "/other/.volta/shims" }, files: ["/other/.volta/shims/x"] },
    "x",
    "",
  ],
]);

table("shims that are out of date", POSIX, [[
  "get asdf's own command",
  {
    env: { PATH: "/me/.asdf/shims" },
    files: ["/me/.asdf/installs/ruby/3/bin/x"],
  },
  "x",
  "off-path",
  /\| asdf reshim$/,
]]);

table("shims that are out of date", WINDOWS, [[
  "get pyenv's on Windows too",
  {
    env: { Path: "C:\\me\\.pyenv\\pyenv-win\\shims" },
    files: ["C:\\me\\.pyenv\\pyenv-win\\versions\\3\\x.exe"],
  },
  "x",
  "off-path",
  /\| pyenv rehash$/,
]]);

table("a shim's directory on Windows", WINDOWS, [[
  "may be in any case",
  { env: { Path: "D:\\Scoop\\Shims" }, files: ["D:\\Scoop\\Shims\\x.exe"] },
  "x",
  "shim",
  /\| scoop which x$/,
]]);

const VOLTA = {
  files: { "/path/volta-shim": {}, "/path/x": { link: "volta-shim" } },
};

table("a shim that is a link", POSIX, [
  ["is known by its target", VOLTA, "x", "shim", /\| volta which x$/],
  ["has a target that is no shim itself", VOLTA, "volta-shim", ""],
]);
