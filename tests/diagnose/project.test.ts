// A program of the project: installed, broken, or only declared. The real package managers run each fix.
import assert from "node:assert/strict";
import fs from "node:fs";
import { explainSync } from "../../src/diagnose/mod.ts";
import { singleQuoted } from "../../src/text/shell_word.ts";
import { POSIX, table, WINDOWS } from "../support/explain_table.ts";
import {
  FULL,
  output,
  RUNTIME,
  testWith,
  WINDOWS as ON_WINDOWS,
  withFiles,
} from "../support/machine.ts";
import { MANAGERS, USER_ENV } from "../support/project.ts";

const json = (value) => ({ content: JSON.stringify(value) });
const BIN = "/work/app/node_modules/.bin/x",
  MANIFEST = "/work/app/package.json";
const DECLARES = { [MANIFEST]: json({ devDependencies: { x: "1" } }) };
const lock = (packages) => ({
  "/work/app/package-lock.json": json({ packages }),
});

table("the project's program", POSIX, [
  [
    "has no x bit",
    { files: { [BIN]: { mode: 0o644 } } },
    "x",
    "not-executable",
    [/\| chmod \+x \S+\.bin\/x$/, { hint: /npx x$/ }],
  ],
  [
    "which is told though another is installed",
    { files: { [BIN]: { mode: 0o644 }, "/sbin/x": {} } },
    "x",
    "not-executable off-path",
  ],
  [
    "is empty",
    { files: { [BIN]: { content: "" }, "/sbin/x": {} } },
    "x",
    "off-path empty-file",
    /\| npx x$/,
  ],
  ["is sound", { files: { ...DECLARES, [BIN]: {} } }, "x", "off-path", [
    /\| npx x$/,
    { hint: /localBins/ },
  ]],
  [
    "has its interpreter beside it",
    {
      files: {
        "/usr/bin/env": {},
        [BIN]: { content: "#!/usr/bin/env tsx\n" },
        "/work/node_modules/.bin/tsx": {},
      },
    },
    "x",
    "off-path",
  ],
  [
    "is a workspace's",
    { files: ["/work/node_modules/.bin/x", "/work/bun.lockb"] },
    "x",
    "off-path",
    /\| bunx x$/,
  ],
  [
    "packageManager beats a lock file",
    {
      files: {
        [BIN]: {},
        ...lock({}),
        [MANIFEST]: json({ packageManager: "pnpm@10.0.0" }),
      },
    },
    "x",
    "off-path",
    /\| pnpm exec x$/,
  ],
  [
    "has a name that npx would download",
    { files: [`${BIN}@2`] },
    "x@2",
    "off-path",
    /\| \/work\S+x@2$/,
  ],
  ["is declared", { files: DECLARES }, "x", "missing-dependency", [
    /package\.json declares x.*\| npm install --include=dev$/,
    { hint: /^then .*npx x$/ },
  ]],
  [
    "and installed elsewhere",
    { files: { ...DECLARES, "/sbin/x": {} } },
    "x",
    "missing-dependency off-path",
  ],
  [
    "in a scope",
    { files: { [MANIFEST]: json({ dependencies: { "@a/x": "1" } }) } },
    "x",
    "missing-dependency",
  ],
  [
    "by a workspace's root",
    {
      files: { [MANIFEST]: json({}), "/work/package.json": DECLARES[MANIFEST] },
    },
    "x",
    "missing-dependency",
    { hint: /^run that in \/work\/$/m },
  ],
  [
    "under another name in the lock file",
    {
      files: {
        ...DECLARES,
        ...lock({ "node_modules/x": { bin: { tsc: "a" } } }),
      },
    },
    "tsc",
    "missing-dependency",
    /declares x,/,
  ],
  [
    "the lock file says that it has none",
    { files: { ...DECLARES, ...lock({ "node_modules/x": {} }) } },
    "x",
    "not-installed",
  ],
  ["another package may have it", { files: DECLARES }, "tsc", "not-installed", {
    hint: /npm install --include=dev/,
  }],
  [
    "the package is installed, and has none",
    { files: { ...DECLARES, "/work/node_modules/x/index.js": {} } },
    "x",
    "not-installed",
    { hint: /^(?![^]*npm install)/ },
  ],
  [
    "any user could have written package.json",
    { files: { "/work": { directory: true, mode: 0o777 }, ...DECLARES } },
    "x",
    "not-installed",
  ],
  [
    "package.json has a byte-order mark",
    {
      files: { [MANIFEST]: { content: `\ufeff${DECLARES[MANIFEST].content}` } },
    },
    "x",
    "missing-dependency",
  ],
  ...[
    "{",
    "null",
    '{"dependencies":"x","packageManager":1}',
    '{"dependencies":{"\\u0000":"1"}}',
  ].map((
    content,
  ) => [
    `package.json is ${content}`,
    { files: { [MANIFEST]: { content } } },
    "x",
    "not-installed",
  ]),
]);

table("the project's program", WINDOWS, [
  [
    "on Windows",
    {
      files: [
        "C:\\work\\node_modules\\.bin\\x",
        "C:\\work\\node_modules\\.bin\\x.cmd",
      ],
    },
    "x",
    "off-path",
    /\| npx x$/,
  ],
  [
    "declared on Windows",
    { files: { "C:\\work\\package.json": DECLARES[MANIFEST] } },
    "x",
    "missing-dependency",
  ],
]);

const launcher = (words) => ({
  content: `#!/bin/sh\nexec ${words.map(singleQuoted).join(" ")} "$@"\n`,
});

/** Each manager's commands, and whether it leaves devDependencies out in production. */
const REAL = {
  "npm": [{}, true],
  "pnpm": [{ pnpm: MANAGERS.pnpm }, false],
  "Yarn 1": [{ yarn: MANAGERS["Yarn 1"] }, true],
  "Yarn 4": [{ yarn: MANAGERS["Yarn 4"] }, false],
  "Bun": [{ bun: MANAGERS.Bun, bunx: [...MANAGERS.Bun, "x"] }, false],
};

for (const [manager, [commands, omitsDev]] of Object.entries(REAL)) {
  const [command = "npm"] = Object.keys(commands);
  testWith(
    {
      on: !ON_WINDOWS && RUNTIME === "node" && (FULL || manager === "npm"),
      needs: ["tar"],
    },
    `${manager} installs and runs a declared program with the fixes`,
    () =>
      withFiles({
        ...Object.fromEntries(
          Object.entries(commands).map((
            [name, words],
          ) => [`bin/${name}`, launcher(words)]),
        ),
        "package/package.json": json({
          name: "wt-greet",
          version: "1.0.0",
          bin: { "wt-greet": "greet.js" },
        }),
        "package/greet.js": {
          content: '#!/usr/bin/env node\nconsole.log("greeted");\n',
        },
        "app/package.json": json({
          devDependencies: { "wt-greet": "file:../greet.tgz" },
        }),
        "app/src": { directory: true },
      }, (HOME) => {
        const env = {
          HOME,
          PATH: `${HOME}/bin:${USER_ENV.PATH}`,
          NODE_ENV: "production",
          npm_config_offline: "true",
          YARN_ENABLE_TELEMETRY: "0",
        };
        const sh = (text, cwd) => output(["/bin/sh", "-c", text], { env, cwd });
        function follow(code, cwd) {
          const { problems } = explainSync("wt-greet", { env, cwd });
          assert.deepEqual(problems.map((it) => it.code), [code]);
          return sh(problems[0].fix, cwd);
        }
        const app = `${HOME}/app`;
        sh("tar czf greet.tgz package", HOME);
        sh(`${command} install`, app);
        for (const it of omitsDev ? [] : ["node_modules", ".pnp.cjs"]) {
          fs.rmSync(`${app}/${it}`, { recursive: true, force: true });
        }
        follow("missing-dependency", `${app}/src`);
        for (const cwd of [app, `${app}/src`]) {
          assert.match(follow("off-path", cwd), /^greeted$/m);
        }
        // No other manager has left its lock file.
        assert.equal(
          fs.readdirSync(app).filter((it) => /lock/.test(it)).length,
          1,
        );
      }),
  );
}
