// Installs the package outside the checkout, and uses it as a user would.
// WHICH_TS_PACKAGE names a built folder to test. Without it, `npm pack` builds this checkout.
import assert from "node:assert/strict";
import fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import process from "node:process";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import {
  BUN,
  CURRENT_NODE,
  DENO,
  OLDEST_NODE,
} from "../../scripts/runtimes.mjs";
import {
  LINUX_X64,
  output,
  program,
  ROOT,
  run,
  testWith,
  WINDOWS,
} from "../support/machine.ts";

const BUILT = process.env.WHICH_TS_PACKAGE;
const NODE = program(WINDOWS ? "node.exe" : "node");
const HOME = fs.realpathSync.native(
  fs.mkdtempSync(path.join(tmpdir(), "which-ts-package-")),
);
const [CHECKOUT, APP] = ["checkout", "app"].map((it) => path.join(HOME, it));

// A user's shell has none of what `npm test` adds to the environment.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([key]) =>
    !/^(?:path$|npm_(?!config_)|npm_config_(?:local_)?prefix$|node_test)/i
      .test(key)
  ),
);
env.PATH = process.env.PATH.split(path.delimiter)
  .filter((entry) => !/node_modules.\.bin$|node-gyp-bin$/.test(entry))
  .join(path.delimiter);
// An install from git needs the tools that `npm ci` has already put in the cache.
env.npm_config_prefer_offline = "true";

/** On Windows npm and npx are batch files, which need a shell. */
function npm(words, cwd) {
  const options = { cwd, env, timeout: 600_000 };
  return WINDOWS
    ? output([words.map((it, i) => i ? `"${it}"` : it).join(" ")], {
      ...options,
      shell: true,
    })
    : output(words, options);
}

function install(spec, folder) {
  fs.mkdirSync(folder);
  fs.writeFileSync(path.join(folder, "package.json"), "{}");
  npm(["npm", "install", "--no-audit", "--no-fund", spec], folder);
  fs.copyFileSync(
    new URL("consumer.cjs", import.meta.url),
    path.join(folder, "consumer.cjs"),
  );
}

function printsNode(command, cwd = APP) {
  assert.equal(output(command, { cwd, env }), `${NODE}\n`);
}

function usesEveryEntry(start, cwd) {
  for (const how of ["import", "require"]) {
    printsNode([...start, "consumer.cjs", how, NODE], cwd);
  }
}

before(() => {
  if (!BUILT) {
    const untracked = /^(?:\.git|\.cache|dist|node_modules|npm)$/;
    fs.cpSync(ROOT, CHECKOUT, {
      recursive: true,
      filter: (file) => !untracked.test(path.relative(ROOT, file)),
    });
    const modules = path.join(CHECKOUT, "node_modules");
    fs.symlinkSync(path.join(ROOT, "node_modules"), modules, "junction");
  }
  npm(["npm", "pack", "--pack-destination", HOME], BUILT ?? CHECKOUT);
  const tarball = fs.readdirSync(HOME).find((file) => file.endsWith(".tgz"));
  install(path.join(HOME, tarball), APP);
});

after(() => fs.promises.rm(HOME, { recursive: true, maxRetries: 20 }));

test("the tarball holds only what users need, and brings no dependency", () => {
  const modules = path.join(APP, "node_modules");
  const visible = fs.readdirSync(modules).filter((it) => !it.startsWith("."));
  assert.deepEqual(visible, ["which-ts"]);
  const own = path.join(modules, "which-ts");
  const others = fs.readdirSync(own, { recursive: true })
    .filter((file) => fs.statSync(path.join(own, file)).isFile())
    .filter((file) =>
      !/^dist.(?:[\w-]+\.[cm]js|types\b.*\.d\.[cm]ts)$/.test(file)
    );
  assert.deepEqual(others.sort(), ["LICENSE", "README.md", "package.json"]);
});

for (
  const [name, on, start] of [
    ["this Node", true, [process.execPath]],
    ["Node 20.0", LINUX_X64, [OLDEST_NODE]],
    ["a current Node", LINUX_X64, [CURRENT_NODE]],
    ["Bun", true, [BUN]],
    ["Deno", true, [DENO, "run", "-A"]],
  ]
) {
  testWith(
    { on, needs: [start[0]] },
    `every entry point works on ${name}`,
    () => usesEveryEntry(start, APP),
  );
}

test("npx and bunx name the user's own node", () => {
  assert.equal(npm(["npx", "--no", "which-ts", "node"], APP), `${NODE}\n`);
  printsNode([BUN, "x", "which-ts", "node"]);
  printsNode([BUN, "x", "--bun", "which-ts", "node"]);
});

testWith(
  { on: !BUILT, needs: [WINDOWS ? "git.exe" : "git"] },
  "an install from a git URL builds itself",
  () => {
    const git = (...args) => output(["git", ...args], { cwd: CHECKOUT });
    const identity = ["-c", "user.name=test", "-c", "user.email=test@invalid"];
    git("init");
    git("add", ".");
    git(...identity, "commit", "--no-gpg-sign", "--no-verify", "-m", "test");
    const folder = path.join(HOME, "from-git");
    install(`git+${pathToFileURL(CHECKOUT)}`, folder);
    usesEveryEntry([process.execPath], folder);
  },
);

test("a bundled consumer works, and drops what it does not use", () => {
  const bundle = (imports, body, format) =>
    buildSync({
      stdin: {
        contents: `import ${imports} from "which-ts"; import "which-ts/run";
          ${body}`,
        resolveDir: APP,
      },
      bundle: true,
      platform: "node",
      format,
      write: false,
      logLevel: "error",
    }).outputFiles[0].text;
  const whole = bundle("* as all", "console.log(all)", "esm");
  for (const [format, extension] of [["esm", "mjs"], ["cjs", "cjs"]]) {
    const text = bundle(
      "{ whichSync }",
      'console.log(whichSync("node"))',
      format,
    );
    const file = path.join(HOME, `bundle.${extension}`);
    fs.writeFileSync(file, text);
    printsNode([process.execPath, file], HOME);
    for (const unused of ["Command not found", "a glob or a RegExp"]) {
      assert.deepEqual([whole.includes(unused), text.includes(unused)], [
        true,
        false,
      ], unused);
    }
    assert.ok(!text.includes("CommandError"));
  }
});

test("the declarations serve both module formats, with no @types/node", () => {
  const uses = `
    const path: string | undefined = api.whichSync("x", { rules: "cmd" });
    const all: string[] | null = which.sync("x", { all: true, nothrow: true });
    const text: Promise<string> = run.tool("x").with({ check: false }).text();
    // @ts-expect-error: no such rule set
    api.whichSync("x", { rules: "zsh" });`;
  const head = `import * as api from "which-ts";
    import * as run from "which-ts/run";`;
  const files = {
    "esm.mts": `${head} import which from "which-ts/compat/which"; ${uses}`,
    "cjs.cts":
      `${head} import which = require("which-ts/compat/which"); ${uses}`,
  };
  for (const [file, text] of Object.entries(files)) {
    fs.writeFileSync(path.join(APP, file), text);
  }
  const { stdout, status } = run([
    process.execPath,
    path.join(ROOT, "node_modules/typescript/bin/tsc"),
    ..."--noEmit --strict --module node16 --target es2022".split(" "),
    ...Object.keys(files),
  ], { cwd: APP });
  assert.deepEqual({ stdout, status }, { stdout: "", status: 0 });
});

testWith(
  { on: !WINDOWS },
  "on Deno the source needs only PATH and read access",
  () => {
    const file = path.join(HOME, "source.ts");
    fs.writeFileSync(
      file,
      `import { which } from "${pathToFileURL(`${ROOT}mod.ts`)}";
      console.log(await which("node"));`,
    );
    const permissions = ["--no-prompt", "--allow-env=PATH", "--allow-read"];
    printsNode([DENO, "run", ...permissions, file], HOME);
  },
);
