// @ts-nocheck: tests have no types
// The `env` of a located program.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import process from "node:process";
import { test } from "node:test";
import { inspect } from "node:util";
import { pathToFileURL } from "node:url";
import { locate, locateAll, locateSync } from "../../src/locate/mod.ts";
import { tool } from "../../src/run/mod.ts";
import { cliIn } from "../support/cli.ts";
import {
  hostOf,
  POSIX,
  WINDOWS as ON_WINDOWS,
} from "../support/locate_table.ts";
import {
  NO_SHIM,
  output,
  ROOT,
  RUNTIME,
  START,
  startWith,
  testWith,
  UNIX,
  withFiles,
  withOwnEnv,
} from "../support/machine.ts";

const NVM = {
  "nvm/npx": { content: "#!/usr/bin/env node\n" },
  "nvm/node": { content: '#!/bin/sh\necho "ran $TOKEN"\n' },
};

testWith(
  { on: UNIX },
  "a program on the given PATH starts with its env, through tool and spawn",
  () =>
    withFiles(NVM, async (folder) => {
      const env = { PATH: `${folder}/nvm`, TOKEN: "t", UNSET: undefined };
      const found = await locate("npx", { env });
      assert.deepEqual(found.env, { PATH: env.PATH, TOKEN: "t" });
      assert.equal(await tool(found.path, { env: found.env }).text(), "ran t");
      assert.equal(
        String(spawnSync(found.path, { env: found.env }).stdout),
        "ran t\n",
      );
    }),
);

test("with no env, it is the process's at the time of the call", async () => {
  const found = await withOwnEnv(
    { WT_OWN: "1" },
    () => locateSync(process.execPath),
  );
  assert.deepEqual([found.env.WT_OWN, found.env.PATH], ["1", process.env.PATH]);
});

for (
  const [reason, base, files, env, expected] of [
    ["Windows' Path is spelt PATH", ON_WINDOWS, ["C:\\b\\x.exe"], {
      Path: "C:\\b",
      A: "1",
    }, { PATH: "C:\\b", A: "1" }],
    [
      "so it is for a program off PATH",
      ON_WINDOWS,
      ["C:\\me\\.cargo\\bin\\x.exe"],
      { path: "C:\\b", USERPROFILE: "C:\\me" },
      { PATH: "C:\\me\\.cargo\\bin;C:\\b", USERPROFILE: "C:\\me" },
    ],
    ["on POSIX, Path is another variable", POSIX, ["/a/x"], {
      PATH: "/a::/a",
      Path: "1",
    }, { PATH: "/a::/a", Path: "1" }],
    ["an env with no PATH gets the default", POSIX, ["/bin/x"], {}, {
      PATH: "/bin:/usr/bin",
    }],
    ["another machine gets none of our variables", POSIX, ["/a/x"], undefined, {
      PATH: "/a:/b",
    }],
  ]
) {
  test(reason, () => {
    assert.deepEqual(
      locateSync("x", { host: hostOf(base, { files }), env }).env,
      expected,
    );
  });
}

test("printing or serialising a result shows no value", async () => {
  const options = {
    host: hostOf(POSIX, { files: ["/a/x"] }),
    env: { PATH: "/a:/s3cret", TOKEN: "s3cret" },
  };
  const seen = [];
  const all = await locateAll("x", {
    ...options,
    accept: (it) => seen.push(it) > 0,
  });
  for (const found of [all[0], seen[0]]) {
    assert.equal(found.env.TOKEN, "s3cret");
    const texts = [
      JSON.stringify(found),
      inspect(found, { showHidden: true }),
      inspect(structuredClone(found)),
    ];
    assert.doesNotMatch(texts.join(), /s3cret/);
  }
});

/** A script that prints the result for `npx` with this runtime's own `console.log`, and then runs `more`. */
const printing = (more = "") => ({
  content: `import { locate } from "${pathToFileURL(`${ROOT}dist/locate.mjs`)}";
    const found = await locate("npx"); console.log(found, [found]); ${more}`,
});

testWith(
  { on: UNIX },
  "nor does console.log, or --locate",
  () =>
    withFiles({ ...NVM, "main.mjs": printing() }, (cwd) => {
      const env = { PATH: `${cwd}/nvm`, TOKEN: "s3cret", ...NO_SHIM };
      const cli = cliIn(cwd, { ...env, PATH: "/usr/none" });
      const texts = [
        output([...START, "main.mjs"], { cwd, env }),
        cli(["--locate", "--json", "@/nvm/npx"]).stdout,
        cli(["--locate", "--verbose", "@/nvm/npx"]).stdout,
      ];
      for (const text of texts) {
        assert.match(text, /nvm\/npx/);
        assert.doesNotMatch(text, /s3cret|TOKEN/);
      }
      assert.deepEqual(JSON.parse(texts[1])[0].matches[0].env, {
        PATH: "@/nvm:/usr/none",
      });
      const [{ matches }] = JSON.parse(
        cli(["--locate", "--json", "npx"], { env }).stdout,
      );
      assert.deepEqual(matches[0].env, {});
    }),
);

testWith(
  { on: UNIX && RUNTIME === "deno" },
  "on Deno only reading env needs every variable",
  () =>
    withFiles({
      ...NVM,
      "main.mjs": printing(
        "try { found.env; } catch ({ name }) { console.log(name); }",
      ),
    }, (cwd) => {
      const start = startWith("--allow-env=PATH", "--allow-read");
      const env = { PATH: `${cwd}/nvm`, ...NO_SHIM };
      assert.match(
        output([...start, "main.mjs"], { cwd, env }),
        /nvm\/npx[^]*\nNotCapable\n$/,
      );
    }),
);
