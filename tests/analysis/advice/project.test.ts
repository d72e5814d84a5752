// @ts-nocheck: tests have no types
// A program of the project: installed, broken, or only declared.
import { POSIX, table, WINDOWS } from "../../support/explain_table.ts";

const json = (value) => ({ content: JSON.stringify(value) });
const BIN = "/work/app/node_modules/.bin/x",
  MANIFEST = "/work/app/package.json";
const ABOVE = "/work/package.json";
const TSC = { "node_modules/x": { bin: { tsc: "a" } } };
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
    "empty-file off-path",
    /\| install the program again$/,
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
    {
      files: {
        "/work/node_modules/.bin/x": {},
        "/work/bun.lockb": {},
        [ABOVE]: json({}),
      },
    },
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
    { hint: /^then run it from a script in package\.json$/ },
  ]],
  ...[
    ["Yarn 1 runs it", {}, /\| yarn run x$/],
    [
      "Yarn 1 would run a script of its name",
      { scripts: { x: "y" } },
      /\| \/work\S+\/x$/,
    ],
    [
      "Yarn 4 may not know it",
      { packageManager: "yarn@4.0.0" },
      /\| \/work\S+\/x$/,
    ],
  ].map(([reason, fields, fix]) => [
    reason,
    {
      files: {
        [BIN]: {},
        [MANIFEST]: json({ packageManager: "yarn@1.22.0", ...fields }),
      },
    },
    "x",
    "off-path",
    fix,
  ]),
  [
    "is an ancestor's, which pnpm may not search",
    {
      files: {
        "/work/node_modules/.bin/x": {},
        [MANIFEST]: json({ packageManager: "pnpm@10.0.0" }),
      },
    },
    "x",
    "off-path",
    /\| \/work\/node_modules\/\.bin\/x$/,
  ],
  [
    "is called with & in PowerShell, where its path needs quotes",
    { files: [`${BIN} y`], env: { SHELL: "/bin/pwsh" } },
    "x y",
    "off-path",
    /\| & '\/work\S+x y'$/,
  ],
  ...["pnpm-lock.yaml", ".pnp.cjs"].map((file) => [
    `is declared below a shared directory, where anyone may have left a ${file}`,
    {
      files: {
        "/work": { directory: true, mode: 0o1777 },
        [ABOVE]: json({}),
        [`/work/${file}`]: {},
        ...DECLARES,
      },
    },
    "x",
    "missing-dependency",
    /\| npm install/,
  ]),
  [
    "is declared under Plug'n'Play, and installed elsewhere",
    { files: { ...DECLARES, "/work/app/.pnp.cjs": {}, "/sbin/x": {} } },
    "x",
    "off-path off-path",
    /\| yarn run x$/,
  ],
  [
    "is declared under Plug'n'Play, between here and the root",
    {
      files: {
        [MANIFEST]: json({}),
        [ABOVE]: DECLARES[MANIFEST],
        "/package.json": json({}),
        "/.pnp.cjs": {},
      },
    },
    "x",
    "off-path",
    /\| in \/work\/, run: yarn run x$/,
  ],
  [
    "is declared, and installed elsewhere",
    { files: { ...DECLARES, "/sbin/x": {} } },
    "x",
    "off-path missing-dependency",
  ],
  [
    "is not a package of that name in a scope",
    { files: { [MANIFEST]: json({ devDependencies: { "@types/x": "1" } }) } },
    "x",
    "not-installed",
  ],
  [
    "is in nvm, and only its types are declared",
    {
      files: {
        [MANIFEST]: json({ devDependencies: { "@types/node": "1" } }),
        "/me/.nvm/versions/node/v22.0.0/bin/node": {},
      },
    },
    "node",
    "off-path",
    /nvm use v22/,
  ],
  ...[["a package", json({})], ["a broken package.json", { content: "{" }]]
    .flatMap(([what, nearer]) => [
      [
        `is declared above ${what}`,
        { files: { [MANIFEST]: nearer, [ABOVE]: DECLARES[MANIFEST] } },
        "x",
        "missing-dependency",
        /\| in \/work\/, run: npm install/,
      ],
      [
        `may be another package's, above ${what}`,
        { files: { [MANIFEST]: nearer, [ABOVE]: DECLARES[MANIFEST] } },
        "tsc",
        ...nearer.content === "{" ? ["unreadable-file not-installed"] : [
          "not-installed",
          { hint: /not installed: in \/work\/, run: npm install/ },
        ],
      ],
    ]),
  [
    "has another name than its package, by the lock file",
    { files: { ...DECLARES, ...lock(TSC) } },
    "tsc",
    "missing-dependency",
    [/declares x,/, { hint: /^then run it with: npx tsc$/ }],
  ],
  [
    "has a name in the lock file that is no plain word",
    {
      files: {
        ...DECLARES,
        ...lock({ "node_modules/x": { bin: { "a;b": "a" } } }),
      },
    },
    "a;b",
    "missing-dependency",
    { hint: /^then run it from a script/ },
  ],
  [
    "is in npm's lock file, but the project has moved to Yarn",
    {
      files: {
        [MANIFEST]: json({
          packageManager: "yarn@4.0.0",
          dependencies: { x: "1" },
        }),
        ...lock(TSC),
      },
    },
    "tsc",
    "missing-dependency",
    { hint: /^then run it from a script/ },
  ],
  [
    "is in a directory that is no package, where pnpm would fail",
    { files: { [BIN]: {}, [ABOVE]: json({ packageManager: "pnpm@10.0.0" }) } },
    "x",
    "off-path",
    /\| \/work\S+\/x$/,
  ],
  [
    "a lock file of over 16 MiB is read too",
    { files: { ...DECLARES, ...lock({ ...TSC, more: " ".repeat(2 ** 24) }) } },
    "tsc",
    "missing-dependency",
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
    "is a Git LFS pointer, and cmd.exe takes no ; between commands",
    {
      files: {
        "C:\\path\\x.exe": {
          content: "version https://git-lfs.github.com/spec/v1\n",
        },
      },
    },
    "x",
    "not-a-program",
    / --local & git /,
  ],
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
