// @ts-nocheck: tests have no types
// A program started with a bare environment finds tools in their installers' layouts, and runs them.
import assert from "node:assert/strict";
import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { locateSync } from "../../src/locate/mod.ts";
import { cliIn } from "../support/cli.ts";
import { withOnlyEnv } from "../support/env_command.ts";
import {
  LINUX,
  output,
  program,
  ROOT,
  testWith,
  withFiles,
} from "../support/machine.ts";
import { START_SCRIPT } from "../support/scripts.ts";
import { STRANGER } from "../support/stranger.ts";

const sh = (body) => ({ content: `#!/bin/sh\n${body}\n` });

/** `@` stands for the folder. */
const LAYOUTS = {
  // One program that goes by the name of its link, and starts its siblings from PATH.
  "home/.cargo/bin/rustup": sh(
    '[ "${0##*/}" = wt-cargo ] && exec wt-rustc; echo "${0##*/}"',
  ),
  "home/.cargo/bin/wt-cargo": { link: "rustup" },
  "home/.cargo/bin/wt-rustc": { link: "rustup" },
  "home/.nvm/alias/default": { content: "20\n", mode: 0o644 },
  ...Object.fromEntries(["v20.1.0", "v22.0.0"].flatMap((version) => [
    [`home/.nvm/versions/node/${version}/bin/node`, sh(`echo node ${version}`)],
    [`home/.nvm/versions/node/${version}/bin/wt-tsc`, {
      link: "../lib/node_modules/tsc/cli.js",
    }],
    [`home/.nvm/versions/node/${version}/lib/node_modules/tsc/cli.js`, {
      content: "#!/usr/bin/env node\n",
    }],
  ])),
  "home/.local/bin/wt-black": {
    link: "../share/pipx/venvs/black/bin/wt-black",
  },
  "home/.local/share/pipx/venvs/black/bin/wt-black": {
    content: "#!@/home/.local/share/pipx/venvs/black/bin/python\necho black\n",
  },
  "home/.local/share/pipx/venvs/black/bin/python": { link: "/bin/sh" },
  // A virtualenv whose Python was removed, in front of a sound install.
  "home/.local/bin/wt-jq": { content: "#!@/home/removed/python\n" },
  "prefix/linuxbrew/.linuxbrew/bin/wt-jq": { link: "../Cellar/jq/1.7/bin/jq" },
  "prefix/linuxbrew/.linuxbrew/Cellar/jq/1.7/bin/jq": sh("echo jq"),
  "main.mjs": {
    content: `import assert from "node:assert";
    import process from "node:process";
    import { locate, locateSync } from "${
      pathToFileURL(`${ROOT}dist/locate.mjs`)
    }";
    import { tool } from "${pathToFileURL(`${ROOT}dist/run.mjs`)}";
    const before = { ...process.env };
    for (const name of process.argv.slice(2)) {
      const found = await locate(name);
      assert.deepStrictEqual(locateSync(name), found);
      console.log(found.source.owner, await tool(found.path, { env: found.env, log: false }).text());
    }
    assert.deepStrictEqual({ ...process.env }, before);`,
  },
};

function withLayouts(body) {
  return withFiles(LAYOUTS, (folder) => {
    for (const [file, { content }] of Object.entries(LAYOUTS)) {
      if (content?.startsWith("#!@")) {
        fs.writeFileSync(`${folder}/${file}`, content.replace("@", folder));
      }
    }
    return body(folder);
  });
}

const bare = (folder, ...names) =>
  withOnlyEnv({ HOME: `${folder}/home`, PATH: "/usr/bin" }, [
    ...START_SCRIPT,
    `${folder}/main.mjs`,
    ...names,
  ]);

testWith(
  { on: LINUX },
  "tools of rustup, nvm and pipx are found and run",
  () =>
    withLayouts((folder) =>
      assert.equal(
        output(bare(folder, "wt-cargo", "wt-tsc", "wt-black")),
        "cargo wt-rustc\nnvm node v20.1.0\npipx black\n",
      )
    ),
);

testWith(
  {
    on: LINUX && !ROOT.startsWith("/home/"),
    needs: ["root", "mount namespaces"],
  },
  "so is Homebrew's, at its real prefix and behind a dead script",
  () =>
    withLayouts((folder) => {
      const mounted = [
        "unshare",
        "-m",
        "sh",
        "-c",
        'mount --bind "$0" /home && exec "$@"',
        `${folder}/prefix`,
      ];
      assert.equal(
        output([...mounted, ...bare(folder, "wt-jq")]),
        "homebrew jq\n",
      );
    }),
);

testWith(
  { on: LINUX, needs: ["root"] },
  "a directory that another user made in a shared one is not trusted",
  () =>
    withFiles({
      "shared": { directory: true, mode: 0o1777 },
      "shared/.cargo/bin/wt-x": sh(""),
    }, (folder) => {
      const options = { env: { HOME: `${folder}/shared`, PATH: "" } };
      assert.ok(locateSync("wt-x", options));
      fs.chownSync(`${folder}/shared/.cargo`, STRANGER.uid, STRANGER.gid);
      assert.equal(locateSync("wt-x", options), undefined);
    }),
);

testWith(
  { on: LINUX, needs: ["dash"] },
  "--locate prints paths, sources and JSON",
  () =>
    withLayouts((folder) => {
      const cli = cliIn(folder, { PATH: "/usr/bin", SHELL: program("dash") });
      const [v20, v22] = ["v20.1.0", "v22.0.0"].map((it) =>
        `@/home/.nvm/versions/node/${it}/bin`
      );
      assert.deepEqual(cli(["--locate", "wt-tsc", "wt-jq", "env"]), {
        stdout: `${v20}/wt-tsc\n/usr/bin/env\n`,
        stderr:
          "which-ts: passed over: @/home/.local/bin/wt-jq needs the interpreter @/home/removed/python, which is missing\n" +
          'which-ts: found no "wt-jq" that can start; try --explain\n',
        status: 1,
      });
      assert.deepEqual(cli(["--locate", "-s", "wt-jq", "env"]), {
        stdout: "",
        stderr: "",
        status: 1,
      });
      assert.equal(cli(["--locate"]).status, 255);
      assert.equal(
        cli(["--locate", "-a", "wt-tsc"]).stdout,
        `${v20}/wt-tsc\n${v22}/wt-tsc\n`,
      );
      assert.equal(
        cli(["--locate", "--verbose", "wt-tsc"]).stdout,
        `${v20}/wt-tsc (from a known place: nvm)\n  with PATH=${v20}:/usr/bin\n`,
      );
      assert.deepEqual(
        JSON.parse(cli(["--locate", "--json", "wt-tsc", "wt-jq"]).stdout),
        [
          {
            name: "wt-tsc",
            found: true,
            path: `${v20}/wt-tsc`,
            matches: [{
              path: `${v20}/wt-tsc`,
              source: { kind: "known-place", owner: "nvm" },
              env: { PATH: `${v20}:/usr/bin` },
            }],
          },
          { name: "wt-jq", found: false, path: null, matches: [] },
        ],
      );
      fs.writeFileSync(
        `${folder}/home/.profile`,
        "PATH=$HOME/.nvm/versions/node/v22.0.0/bin",
      );
      assert.match(
        cli(["--locate", "--login-shell", "--verbose", "wt-tsc"]).stdout,
        /^\S+v22.0.0\/bin\/wt-tsc \(from the login shell's PATH\)\n/,
      );
    }),
);
