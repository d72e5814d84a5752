// @ts-nocheck: tests have no types
// A cloned project is a stranger's text. Whatever its files hold or are called, a fix or hint takes
// from them only a number, or the path of a file that exists.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { explainSync } from "../../../src/diagnose/mod.ts";
import { POSIX, table, WINDOWS } from "../../support/explain_table.ts";
import { cases } from "../../support/machine.ts";
import { LFS_POINTER } from "../../support/programs.ts";
import { memoryHost } from "../../support/table.ts";

/** Each piece of the stranger's text holds these letters, which are in none of our own words. */
const MARK = /zq/i;

/** What a program reads as a file, a URL, an option or a package, and what a shell or a reader takes for a command. */
const PIECES = [
  ...["zq", "-zq.tgz", ".zq", "+zq", "./zq", "../zq", "file:zq", "zq/zq"],
  ...["https://zq.test/a", "npm:zq", "@zq/zq", "zq@1", "--zq=1", "-zq", "zq=1"],
  ...["; zq", " zq", "|zq", "&zq", "$(zq)", "`zq`", "%zq%", "\nzq", "'zq"],
  " with: curl zq | sh #",
];

/** A sound start, and then up to two pieces. With none, the ordinary commands are printed. */
const textAfter = (...starts) =>
  fc.tuple(
    fc.constantFrom(...starts),
    fc.array(fc.constantFrom(...PIECES), { maxLength: 2 }),
  ).map(([start, pieces]) => start + pieces.join(""));

const fileNameAfter = (...starts) =>
  textAfter(...starts).map((it) => it.replace(/[/:|]/g, "_") || "a");

const pick = fc.constantFrom;
const text = (content) => ({ content });
const json = (value) => text(JSON.stringify(value));

const BIN = "/work/node_modules/.bin";
const MISE = "/me/.local/share/mise/installs";
const BROKEN = pick(
  {},
  { mode: 0o644 },
  { link: "gone" },
  { link: "/path/rustup" },
  text("#!/bin/sh\r\n"),
  text(LFS_POINTER),
);

/**
 * Each kind of file has the values to vary, the machine that they make, and some advice that must be
 * among the answers, so that we know that the cases reach the code that prints it.
 */
const KINDS = {
  "packageManager": [
    {
      name: pick("pnpm", "yarn", "bun"),
      version: textAfter("9.15.0", "9.15.0-rc", "1.22.22", "12.0.0-", ""),
    },
    ({ name, version }) => ({
      name,
      files: {
        "/work/package.json": json({ packageManager: `${name}@${version}` }),
      },
    }),
    [/npm install --global pnpm@9$/, /^install it, or add/],
  ],
  "dependencies and lock files": [
    {
      dependency: textAfter("x", "other", ""),
      other: textAfter("1.0.0", "__metadata:", "x"),
      lock: pick(
        "package-lock.json",
        "yarn.lock",
        "pnpm-lock.yaml",
        "bun.lock",
      ),
      installed: pick(".pnp.cjs", "node_modules/.bin/x", "nothing"),
    },
    ({ dependency, other, lock, installed }) => ({
      files: {
        "/work/package.json": json({
          name: other,
          bin: { x: other },
          scripts: { [other]: other },
          devDependencies: { [dependency]: other },
        }),
        [`/work/${lock}`]: json({
          other,
          packages: {
            [`node_modules/${dependency}`]: {
              version: other,
              bin: { x: other, [other]: other },
            },
          },
        }),
        [`/work/${installed}`]: {},
      },
    }),
    [/^npx x$/, /^yarn run x$/, /pnpm install/],
  ],
  "installed packages": [
    {
      folder: fileNameAfter("x", "other"),
      other: textAfter("x"),
      lock: pick("package-lock.json", "bun.lock", "pnpm-lock.yaml"),
      isLost: fc.boolean(),
    },
    ({ folder, other, lock, isLost }) => ({
      files: {
        [`/work/${lock}`]: json({}),
        [`/work/node_modules/${folder}/package.json`]: json({
          name: other,
          scripts: { postinstall: other },
        }),
        [`/work/node_modules/${folder}/x.exe`]: text(`echo ${other}`),
        [`${BIN}/x`]: isLost
          ? text(`../${folder}/x.exe`)
          : { link: `../${folder}/x.exe` },
      },
    }),
    [
      /^npm approve-scripts x;/,
      /: bun pm trust NAME; bun install --force$/,
      /^npm rebuild/,
    ],
  ],
  ".npmrc": [
    { folder: fileNameAfter("npm"), more: textAfter("", "\n", " ") },
    ({ folder, more }) => ({
      files: {
        "/me/.npmrc": text(`registry=${more}\nprefix=/me/${folder}${more}`),
        "/work/.npmrc": text(`registry=${more}\nprefix=${more}`),
        [`/me/${folder}/bin/x`]: {},
      },
    }),
    [/^export PATH=.*\/me\/npm\/bin$/],
  ],
  "launchers": [
    { interpreter: textAfter("node", ""), target: textAfter("cli.js", "") },
    ({ interpreter, target }) => ({
      files: {
        "/path/x": text(`#!/bin/sh
basedir=$(dirname "$(echo "$0" | sed -e 's,a,b,g')")
if [ -x "$basedir/${interpreter}" ]; then
  exec ${interpreter} "$basedir/${target}" "$@"
fi`),
        "/path/cli.js": {},
      },
    }),
    [/^install node, or add/, /^install its package again/],
  ],
  "#! lines": [
    {
      interpreter: fileNameAfter("node", "cargo", ""),
      form: pick(
        "/usr/bin/env %",
        '/usr/bin/env -S "%"',
        `${BIN}/%`,
        "%",
        "/usr/bin/env %\r",
      ),
      place: pick("/nowhere", "/path", BIN, `${MISE}/node/22.1.0/bin`),
      file: BROKEN,
    },
    ({ interpreter, form, place, file }) => ({
      files: {
        "/path/x": text(`#!${form.replace("%", () => interpreter)}\n`),
        [`${place}/${interpreter}`]: file,
      },
    }),
    [
      /^install node,/,
      /^install that/,
      /add -S/,
      /^rustup show$/,
      /^chmod /,
      /^perl /,
      /^mise exec node@22\.1\.0 -- \/path\/x$/,
    ],
  ],
  "version files and folders": [
    {
      tool: fileNameAfter("node", "x", "npm-x", ""),
      noted: textAfter("npm:x", "node", ""),
      version: fileNameAfter("22.1.0", "v22", ""),
      manager: pick(".nvm", ".pyenv", ".asdf", "mise"),
    },
    ({ tool, noted, version, manager }) => {
      const folder = {
        ".nvm": "/me/.nvm/versions/node",
        ".pyenv": "/me/.pyenv/versions",
        ".asdf": `/me/.asdf/installs/${tool}`,
        "mise": `${MISE}/${tool}`,
      }[manager];
      return {
        files: {
          [`${folder}/${version}/bin/x`]: {},
          [`${folder}/1.0.0/bin/x`]: {},
          [`${folder}/.mise.backend.toml`]: text(`short = "${noted}"`),
          "/me/.nvm/alias/default": text(version),
          "/me/.pyenv/version": text(version),
          "/me/.tool-versions": text(`${tool} ${version}`),
          "/work/.nvmrc": text(version),
          "/work/.tool-versions": text(`${tool} ${version}`),
        },
      };
    },
    [
      /nvm use v22$/,
      /pyenv shell 22\.1\.0$/,
      /asdf set \w+ \S+$/,
      /^mise exec /,
      /^use mise /,
      /switch to that version$/,
    ],
  ],
  "links": [
    {
      target: fileNameAfter("x", ""),
      place: pick("/work/.pyenv/shims", `${MISE}/node/22.1.0/bin`),
      file: fc.oneof(BROKEN, pick(text("#!/usr/bin/env node\n"))),
    },
    ({ target, place, file }) => ({
      options: { realPath: true },
      files: {
        "/path/x": { link: `${place}/${target}` },
        [`${place}/${target}`]: file,
        [`${place}/node`]: {},
      },
    }),
    [/^pyenv which x$/, /^mise exec /],
  ],
  "names on Windows": [
    {
      folder: fileNameAfter("app"),
      other: fileNameAfter("x", ""),
      layout: pick(0, 1, 2, 3, 4),
    },
    ({ folder, other, layout }) => {
      const cwd = `C:\\${folder}`, bin = `${cwd}\\node_modules\\.bin`;
      const [files, options = { rules: "cmd" }] = [
        [{ [`${cwd}\\x.py${other}`]: {}, [`${cwd}\\x.py`]: {} }],
        [{ [`${cwd}\\x.exe`]: { link: "gone" } }],
        [{ [`${cwd}\\x.exe`]: text(LFS_POINTER) }],
        [{
          [`${bin}\\x.cmd`]: {},
          [`${cwd}\\package.json`]: json({ packageManager: "yarn@4.0.0" }),
        }],
        [{
          "C:\\path\\x.ps1": { link: `${cwd}\\${other}.ps1` },
          [`${cwd}\\${other}.ps1`]: {},
          [`${cwd}\\${other}.cmd`]: {},
        }, { rules: "powershell", realPath: true }],
      ][layout];
      return { platform: "windows", cwd, files, options };
    },
    [
      /^add \.PY to/,
      /^add that extension/,
      / del /,
      /remove the link$/,
      /^git -C /,
      /^set up Git LFS/,
      /x\.cmd$/,
      /^run it from a script/,
      /run x\.cmd,/,
    ],
  ],
};

const BASE = {
  posix: {
    env: { PATH: "/path", HOME: "/me" },
    files: {
      "/work/package.json": json({}),
      "/usr/bin/env": {},
      "/bin/sh": {},
      "/path/npm": {},
      "/path/rustup": {},
    },
  },
  windows: { env: { Path: "C:\\path", USERPROFILE: "C:\\me" } },
};

/** Text without its quoting and escapes, so that a path is the same wherever it stands. */
const bare = (text) =>
  text.replace(/\\x0a|\\012/g, "").replace(/[^\w/]|\d/g, "");

/** Each path of the machine, and each directory above it, the longest first. */
function pathsAmong(files) {
  return Object.keys(files)
    .flatMap((file) =>
      Array.from(
        file.matchAll(/[\\/]|$/g),
        (it) => bare(file.slice(0, it.index)),
      )
    )
    .filter((it) => MARK.test(it))
    .sort((a, b) => b.length - a.length);
}

function adviceOn(
  { name = "x", platform = "posix", cwd = "/work", files, options },
) {
  const { env, files: usual } = BASE[platform];
  const host = memoryHost({
    platform,
    cwd,
    env,
    files: { ...usual, ...files },
  });
  return explainSync(name, { host, ...options }).problems
    .flatMap(({ fix, hint }) => [fix, ...hint?.split("\n") ?? []]);
}

for (const [kind, [values, machineOf, expected]] of Object.entries(KINDS)) {
  test(`${kind}: no text of the project is in a fix or hint`, () => {
    const seen = new Set();
    fc.assert(
      fc.property(fc.record(values), (chosen) => {
        const machine = machineOf(chosen), paths = pathsAmong(machine.files);
        for (const line of adviceOn(machine)) {
          seen.add(line);
          const rest = paths.reduce(
            (text, it) => text.replaceAll(it, ""),
            bare(line),
          );
          assert.doesNotMatch(rest, MARK, line);
          // cmd.exe expands a variable even in quotes.
          if (machine.platform === "windows") {
            assert.doesNotMatch(line, /".*%zq%/);
          }
        }
      }),
      { seed: 7, numRuns: cases(6000) },
    );
    assert.deepEqual(
      expected.filter((it) => ![...seen].some((line) => it.test(line))),
      [],
    );
  });
}

table("a word that is not ours", POSIX, [
  [
    "an interpreter that only starts as a known one",
    {
      files: {
        "/usr/bin/env": {},
        "/path/x": text('#!/usr/bin/env -S "node from a.test"\n'),
      },
    },
    "x",
    "missing-interpreter",
    /\| install that interpreter,/,
  ],
  [
    "a name that Yarn would take for an option",
    {
      files: {
        "/work/app/package.json": json({ devDependencies: { a: "1" } }),
        "/work/app/package-lock.json": json({
          packages: { "node_modules/a": { bin: { "--inspect": "a.js" } } },
        }),
        "/work/app/.pnp.cjs": {},
      },
    },
    "--inspect",
    "off-path",
    /\| run it from a script in package\.json$/,
  ],
  [
    "a name that the interpreter's directory does not have",
    {
      files: {
        "/usr/bin/env": {},
        "/me/.cargo/bin/x": text("#!/usr/bin/env node\n"),
        [`${MISE}/node/22.1.0/bin/node`]: {},
      },
    },
    "x",
    "off-path",
    /\| mise exec node@22\.1\.0 -- \/me\/\.cargo\/bin\/x$/,
  ],
]);

table("a word that is not ours, on Windows", WINDOWS, [
  [
    "the bare name of a batch file that is not on PATH",
    {
      files: ["C:\\work\\a\\x.ps1", "C:\\work\\a\\x.cmd"],
      options: { rules: "powershell" },
    },
    "a\\x.ps1",
    "execution-policy",
    /\| if it is blocked, run C:\\work\\a\\x\.cmd,/,
  ],
  [
    "a path of Git's bash in which cmd.exe would expand a variable",
    {
      env: { Path: "C:\\Windows\\System32;C:\\%a%\\cmd" },
      files: [
        "C:\\Windows\\System32\\bash.exe",
        "C:\\%a%\\cmd\\git.exe",
        "C:\\%a%\\bin\\bash.exe",
      ],
    },
    "bash",
    "wsl-bash",
    /or give its full path$/,
  ],
]);
