// @ts-nocheck: tests have no types
// Runs the examples of the README, the docs and the JSDoc against the built package.
import assert from "node:assert/strict";
import path from "node:path";
import process from "node:process";
import { test } from "node:test";
import { transformSync } from "esbuild";
import { KNOWN_PLACES } from "../../src/analysis/installs/known_places.ts";
import { singleQuoted } from "../../src/core/text/shell_word.ts";
import { blocks, read } from "../support/docs.ts";
import { cliIn } from "../support/cli.ts";
import {
  copyPackage,
  filesIn,
  LINUX_X64,
  NO_SHIM,
  output,
  program,
  START,
  startWith,
  testWith,
  WINDOWS,
  withFiles,
} from "../support/machine.ts";
import { machO } from "../support/programs.ts";
import { withRegistry, WRITES_REGISTRY } from "../support/registry.ts";
import { START_SCRIPT } from "../support/scripts.ts";
import { exitingWith, SYSTEM32 } from "../support/windows.ts";

const PAGES = ["README.md", "CHANGELOG.md", ...filesIn("docs")];
const SOURCES = ["mod.ts", ...filesIn("src")];

/** For the examples that need a pnpm, on a machine that has none. */
const PNPM = WINDOWS
  ? { "pnpm.cmd": { content: "@echo 10.0.0\r\n" } }
  : { "pnpm": { content: "#!/bin/sh\necho 10.0.0\n" } };

/** The stdout of a module, run in a project that has the package installed. The tester's own start-up files are kept out of it. */
function runExample(
  source,
  start,
  files = {},
  envIn = (HOME) => ({
    ...process.env,
    ...source.includes("terminalEnv") && { HOME },
    SHELL: "/bin/bash",
    PNPM_HOME: HOME,
  }),
) {
  const { code } = transformSync(source, {
    loader: "ts",
  });
  const project = {
    ...files,
    "package.json": { content: "{}" },
    "example.mjs": { content: code },
  };
  return withFiles(project, (cwd) => {
    copyPackage(cwd);
    const env = { ...envIn(cwd), TMPDIR: cwd, TEMP: cwd, NO_COLOR: "1" };
    delete env.FORCE_COLOR;
    return output([...start, "example.mjs"], { cwd, env });
  });
}

for (
  const [name, source] of [...blocks(PAGES, "ts"), ...blocks(SOURCES, "ts")]
) {
  // vscode.test.ts and recipes.test.ts in tests/installed/ run these.
  if (/from "(?:vscode|@modelcontextprotocol)/.test(source)) continue;
  test(name, async () => {
    const promised = Array.from(
      source.matchAll(/\/\/ => (.*)/g),
      (it) => it[1],
    );
    const lines = (await runExample(
      source,
      source.includes('/run"') && !source.includes("terminalEnv")
        ? START_SCRIPT
        : START,
      PNPM,
    )).split(/\r?\n/);
    assert.deepEqual(lines.filter((it) => promised.includes(it)), promised);
  });
}

testWith(
  { on: LINUX_X64 },
  "the recipes of docs/locate.md, with a bare PATH",
  async () => {
    const [[, desktop], , [, python]] = blocks(["docs/locate.md"], "ts");
    const says = (text) => ({ content: `#!/bin/sh\necho ${text}\n` });
    const files = {
      ".profile": { content: "PATH=$HOME/tools" },
      "tools/pnpm": { content: "#!/usr/bin/env node\n" },
      "tools/node": says("10.0.0"),
      "bin/python3": says("Python 3.9.2"),
      ".pyenv/versions/3.13.0/bin/python3": says("; exit 1"),
      ".pyenv/versions/3.12.1/bin/python3": says("Python 3.12.1"),
    };
    const bare = (HOME) => ({
      HOME,
      PATH: `${HOME}/bin`,
      SHELL: program("dash"),
      ...NO_SHIM,
    });
    const start = startWith(
      "--allow-env",
      "--allow-read",
      "--allow-run",
      "--allow-write=.",
    );
    assert.equal(await runExample(desktop, start, files, bare), "10.0.0\n");
    const broken = {
      ...files,
      ".profile": { content: "exit" },
      ".volta/bin/pnpm": says("9.0.0"),
    };
    assert.equal(await runExample(desktop, start, broken, bare), "9.0.0\n");
    const missing = { ...broken, ".profile": { content: "" } };
    assert.equal(await runExample(desktop, start, missing, bare), "9.0.0\n");
    const closed = {
      ".profile": files[".profile"],
      "tools/wt-x": { mode: 0o644 },
    };
    assert.match(
      await runExample(
        desktop.replace('"pnpm"', '"wt-x"').replace(".warn(", ".log("),
        start,
        closed,
        bare,
      ),
      /no execute permission .*; fix: chmod \+x /,
    );
    assert.match(
      await runExample(python, START_SCRIPT, files, bare),
      /\/3\.12\.1\/bin\/python3\n$/,
    );
  },
);

testWith(
  WRITES_REGISTRY,
  "the README's three lines run a pnpm that only the saved PATH has",
  () => {
    const [, lines] = blocks(["README.md"], "ts").find(([, it]) =>
      it.includes("locateOrThrow(")
    );
    // We only add to the saved PATH, so use names that nothing earlier on it has.
    const files = {
      "npm/wt-pnpm.cmd": { content: "@wt-node %*\r\n" },
      "nodejs/wt-node.cmd": {
        content: "@echo %1 %WT_SAVED% [%ELECTRON_RUN_AS_NODE%]\r\n",
      },
    };
    return withRegistry(async (save) => {
      const envIn = (folder) => {
        save("HKCU", {
          WT_SAVED: "saved",
          WT_HOME: folder,
          Path: "%WT_HOME%\\npm;%WT_HOME%\\nodejs",
        });
        const { SystemRoot } = process.env;
        return {
          SystemRoot,
          PATH: SYSTEM32,
          ELECTRON_RUN_AS_NODE: "1",
          ...NO_SHIM,
        };
      };
      assert.equal(
        await runExample(
          lines.replace('"pnpm"', '"wt-pnpm"'),
          START,
          files,
          envIn,
        ),
        "--version saved []\n",
      );
    });
  },
);

testWith(
  { on: WINDOWS },
  "the recipe for Git's bash passes over WSL's",
  async () => {
    const [, recipe] = blocks(["docs/locate.md"], "ts")[3];
    const files = Object.fromEntries(
      ["System32/bash.exe", "Git/cmd/git.exe", "Git/bin/bash.exe"]
        .map((it) => [it, exitingWith(it, 0)]),
    );
    const envIn = (folder) => ({
      SystemRoot: process.env.SystemRoot,
      PATH: `${folder}\\System32;${folder}\\Git\\cmd`,
      ...NO_SHIM,
    });
    assert.match(
      await runExample(recipe, START, files, envIn),
      /\\Git\\bin\\bash\.exe\s+$/,
    );
  },
);

const PROJECT = {
  "bin/deploy": { mode: 0o644 },
  "bin/sass": { content: machO("arm64") },
  "bin/lint": { content: "#!/bin/sh\n" },
  "vendor/lint": {},
};

for (const [name, transcript] of blocks(PAGES, "console")) {
  testWith(
    { on: LINUX_X64 },
    `${name}, in a terminal`,
    () =>
      withFiles(PROJECT, (folder) => {
        const cli = cliIn(folder, { PATH: "@/bin:@/vendor" });
        const replayed = transcript.match(/^\$ which-ts .*/gm).map((line) => {
          const { stdout, stderr } = cli(line.split(" ").slice(2));
          return `${line}\n${stdout}${stderr}`.replaceAll("@", "/project");
        });
        assert.equal(replayed.join(""), transcript);
      }),
  );
}

test("the calls that replace other libraries' in docs/coming-from.md", async () => {
  const tables = read("docs/coming-from.md").replace(
    /^## The drop-ins[^]*?(?=^## )/m,
    "",
  );
  // A cell that starts with a package's name is not ours to run.
  const calls = Array.from(
    tables.matchAll(/\| `([^`]+)`[^|]*\|$/gm),
    ([, call]) =>
      call.startsWith("fail(")
        ? `assert.throws(() => ${call}, { exitCode: 3 })`
        : call,
  );
  assert.ok(calls.length >= 40, `only ${calls.length} calls were found`);
  const stdout = await runExample(
    `import assert from "node:assert";
    import { spawn } from "node:child_process";
    import process from "node:process";
    import * as api from "which-ts";
    import { terminalEnv, terminalEnvSync } from "which-ts/locate";
    import * as run from "which-ts/run";
    Object.assign(globalThis, api, run);
    const name = "node", file = whichSync(name), args = ["--version"];
    const { env } = process, path = env.PATH, pathExt = ".EXE", cwd = ".", dir = ".";
    const shell = undefined, uid = 1, gid = 1, title = "Title", why = "Why";
    // On Windows \`terminalEnv\` gives the saved PATH, which may have no node.
    ${calls.map((call) => `await (${call}); env.PATH = path;`).join("\n")}
    console.log("done");`,
    START,
    {
      ".profile": { content: `PATH=${singleQuoted(process.env.PATH)}` },
    },
  );
  assert.match(stdout, /^done\s*$/m);
});

test("every link between the pages leads somewhere", () => {
  for (const page of PAGES) {
    for (
      const [link, file, anchor] of read(page).matchAll(
        /\]\(([\w./-]*)(?:#([\w-]+))?\)/g,
      )
    ) {
      const target = read(file ? path.join(page, "..", file) : page);
      const anchors = (target.match(/(?<=^#+ ).*/gm) ?? []).map((heading) =>
        heading.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-")
      );
      assert.ok(!anchor || anchors.includes(anchor), `${page}: ${link}`);
    }
  }
});

test("every problem code, and every known place's owner and variable, is documented", () => {
  const codes = read("src/analysis/problems/codes.ts").match(
    /(?<=^ {2}")[\w-]+/gm,
  );
  assert.ok(codes.length > 50);
  const told = read("docs/errors.md") + read("docs/api.md");
  assert.deepEqual(codes.filter((it) => !told.includes(`\`${it}\``)), []);
  const words = Object.values(KNOWN_PLACES).flat()
    .flatMap((
      { owner, roots },
    ) => [`\`${owner}\``, ...roots.join().match(/(?<=\$)\w+/g) ?? []]);
  assert.deepEqual(
    words.filter((it) => !read("docs/places.md").includes(it)),
    [],
  );
});
