// @ts-nocheck: tests have no types
// Installs the package outside the checkout with each package manager, and uses it as a user would.
import assert from "node:assert/strict";
import fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import process from "node:process";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import {
  BUN,
  CURRENT_NODE,
  DENO,
  OLDEST_BUN,
  OLDEST_DENO,
  OLDEST_NODE,
  TOO_OLD_DENO,
} from "../../scripts/runtimes.mjs";
import { JSR_NAME } from "../../scripts/package/manifest.mjs";
import { toolPath } from "../../scripts/tools.mjs";
import { read } from "../support/docs.ts";
import {
  LINUX,
  LINUX_X64,
  output,
  plant,
  program,
  ROOT,
  run,
  testWith,
  WINDOWS,
  WINE,
} from "../support/machine.ts";
import {
  BUILT,
  MANAGERS,
  NO_JUNCTIONS,
  NODE,
  npm,
  packInto,
  textFiles,
  USER_ENV as env,
} from "../support/project.ts";

const HOME = fs.realpathSync.native(
  fs.mkdtempSync(path.join(tmpdir(), "which-ts-package-")),
);
const [CHECKOUT, APP] = ["checkout", "app"].map((it) => path.join(HOME, it));
let tarball, installLog;

function newProject(name, texts) {
  const folder = path.join(HOME, name);
  const consumer = fs.readFileSync(new URL("consumer.cjs", import.meta.url));
  plant(
    folder,
    textFiles({ "package.json": "{}", "consumer.cjs": consumer, ...texts }),
  );
  return folder;
}

/** Runs a package manager that keeps its caches in our own folder. */
function manage(start, args, cwd) {
  const cache = path.join(HOME, "cache");
  const own = {
    YARN_CACHE_FOLDER: `${cache}/yarn`,
    YARN_GLOBAL_FOLDER: `${cache}/berry`,
    YARN_ENABLE_TELEMETRY: "0",
    YARN_ENABLE_IMMUTABLE_INSTALLS: "0",
    BUN_INSTALL_CACHE_DIR: `${cache}/bun`,
    npm_config_store_dir: `${cache}/pnpm`,
    pnpm_config_store_dir: `${cache}/pnpm`,
    npm_config_update_notifier: "false",
  };
  return output([...start, ...args], { cwd, env: { ...env, ...own } });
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
  tarball = packInto(HOME);
  installLog = npm(
    ["npm", "install", "--no-audit", "--no-fund", tarball],
    newProject("app"),
  );
});

after(() => fs.promises.rm(HOME, { recursive: true, maxRetries: 20 }));

test("it installs at most 1,050 kB, with no dependency, install script or warning", () => {
  assert.doesNotMatch(installLog, /warn/i);
  const modules = path.join(APP, "node_modules");
  const visible = fs.readdirSync(modules).filter((it) => !it.startsWith("."));
  assert.deepEqual(visible, ["which-ts"]);
  const own = path.join(modules, "which-ts");
  const stat = (file) => fs.statSync(path.join(own, file));
  const files = fs.readdirSync(own, { recursive: true }).filter((file) =>
    stat(file).isFile()
  );
  assert.deepEqual(
    files.filter((file) => !/^dist.[\w-]+\.(?:[cm]js|d\.[cm]ts|1)$/.test(file))
      .sort(),
    ["LICENSE", "README.md", "package.json"],
  );
  const size = files.reduce((sum, file) => sum + stat(file).size, 0);
  assert.ok(size <= 1_050_000, `${size} bytes`);
  const { scripts = {}, man } = JSON.parse(
    fs.readFileSync(`${own}/package.json`),
  );
  assert.deepEqual(
    Object.keys(scripts).filter((it) => /install|prepare|prepublish/.test(it)),
    [],
  );
  assert.ok(stat(man[0]).isFile());

  const holders = (text) =>
    files.filter((file) =>
      fs.readFileSync(path.join(own, file), "utf8").includes(text)
    )
      .map((file) => path.basename(file)).sort();
  assert.deepEqual(holders("function* probe("), ["core.cjs", "core.mjs"]);
  assert.equal(holders("interface WhichOptions").length, 1);
});

test("a stack trace names the functions of the source", () => {
  for (const load of ['require("which-ts")', 'await import("which-ts")']) {
    const code =
      `(async () => (${load}).whichOrThrowSync("no-such-command"))()`;
    const { stderr } = run([process.execPath, "-e", code], { cwd: APP, env });
    assert.match(
      stderr,
      /throw new WhichError\(command,[^]* at findOrThrow \([^]* at runSync \(/,
    );
  }
});

for (
  const [name, on, start] of [
    ["this Node", true, [process.execPath]],
    ["Node 20.16", LINUX_X64, [OLDEST_NODE]],
    ["a current Node", LINUX_X64, [CURRENT_NODE]],
    ["Bun", true, [BUN]],
    ["Bun 1.2.6", LINUX_X64, [OLDEST_BUN]],
    ["Deno 2.4", LINUX_X64, [OLDEST_DENO, "run", "-A"]],
    ["Deno", true, [DENO, "run", "-A"]],
  ]
) {
  testWith(
    { on, needs: [start[0]] },
    `every entry point works on ${name}`,
    () => usesEveryEntry(start, APP),
  );

  testWith(
    { on: on && !WINDOWS, needs: [start[0]] },
    `a shell answers, and a timeout ends one that hangs, on ${name}`,
    () => {
      assert.deepEqual(askShell(start, false), ["42", "42"]);
      assert.deepEqual(askShell(start, true), ["timeout", "timeout"]);
    },
  );
}

/** What the async and the sync `terminalEnv` give, in a home whose shell hangs for longer than `output` waits. */
function askShell(start, hangs) {
  plant(
    APP,
    textFiles({
      ".profile": '[ -z "$HANGS" ] || /bin/sleep 600; export ANSWER=42',
      "ask.mjs":
        `import { terminalEnv, terminalEnvSync } from "which-ts/locate";
      const timeout = process.env.HANGS ? 500 : 100_000;
      for (const ask of [terminalEnv, terminalEnvSync]) {
        try { console.log((await ask({ timeout, shell: "/bin/sh", login: true })).ANSWER); }
        catch (error) { console.log(error.reason ?? error.message); }
      }`,
    }),
  );
  const own = { PATH: env.PATH, HOME: APP, HANGS: hangs ? "1" : "" };
  return output([...start, "ask.mjs"], { cwd: APP, env: own }).trim().split(
    "\n",
  );
}

testWith(
  { on: LINUX_X64, needs: [TOO_OLD_DENO] },
  "Deno 2.3 is told that it cannot ask a shell",
  () =>
    assert.deepEqual(
      askShell([TOO_OLD_DENO, "run", "-A"], false),
      Array(2).fill(
        "which-ts needs Deno 2.4 or later to ask a shell, and this is Deno 2.3.7",
      ),
    ),
);

test("npx and bunx name the user's own node", () => {
  const printed = npm(["npx", "--no", "which-ts", "node"], APP);
  // Wine's cmd.exe echoes the `::` comment at the top of npx.cmd.
  const echoed = WINE ? /^\s*.*>::.*\r\n/ : "";
  assert.equal(printed.replace(echoed, ""), `${NODE}\n`);
  printsNode([BUN, "x", "which-ts", "node"]);
  printsNode([BUN, "x", "--bun", "which-ts", "node"]);
});

testWith(
  { on: !WINDOWS },
  "bunx leaves out its entries in a project's subdirectory too",
  () => {
    plant(APP, {
      "node_modules/.bin/wt-local": {},
      "sub": { directory: true },
    });
    for (const cwd of [APP, `${APP}/sub`]) {
      const { stdout, stderr } = run([BUN, "x", "which-ts", "wt-local"], {
        cwd,
        env,
      });
      assert.equal(stdout, "");
      assert.match(stderr, /not found on your PATH/);
    }
  },
);

testWith(
  { on: !WINDOWS },
  "the node that bun run adds to a PATH with none is a stub",
  () => {
    const folder = path.join(APP, "under bun");
    const NVM = `${folder}/.nvm/versions/node/v22.0.0/bin`;
    plant(NVM, { node: { content: "#!/bin/sh\n" } });
    plant(
      folder,
      textFiles({
        "package.json": JSON.stringify({
          scripts: {
            start: "node main.mjs",
            check: `node ${APP}/node_modules/.bin/which-ts --check node`,
          },
        }),
        "main.mjs": `import { locate, terminalEnv } from "which-ts/locate";
        const { PATH } = await terminalEnv({ login: false });
        console.log(JSON.stringify([(await locate("node")).path, PATH]));`,
      }),
    );
    const own = {
      PATH: `${folder}/none`,
      HOME: folder,
      SHELL: program("dash"),
    };
    const bun = (script) =>
      run([BUN, "run", "--silent", "--shell=bun", script], {
        cwd: folder,
        env: own,
      });
    const started = bun("start");
    assert.equal(
      started.stdout,
      `${JSON.stringify([`${NVM}/node`, own.PATH])}\n`,
      started.stderr,
    );
    const { status, stdout } = bun("check");
    assert.match(stdout, /is not Node, but a stub that Bun adds/);
    assert.equal(status, 1);
  },
);

const npmCli = (name) => toolPath(`${name}/bin/npm-cli.js`);

for (
  const [name, on, start] of [
    ["this npm", true, ["npm"]],
    ["npm 10", LINUX, [NODE, npmCli("npm-10")]],
    ["npm 12", LINUX_X64, [CURRENT_NODE, npmCli("npm-12")]],
  ]
) {
  testWith(
    { ...NO_JUNCTIONS, on: on && !BUILT, needs: [WINDOWS ? "git.exe" : "git"] },
    `${name} builds it when it installs from a git URL`,
    () => {
      const git = (...args) => output(["git", ...args], { cwd: CHECKOUT });
      if (!fs.existsSync(`${CHECKOUT}/.git`)) {
        const user = ["-c", "user.name=test", "-c", "user.email=test@invalid"];
        git("init");
        git("add", ".");
        git(...user, "commit", "--no-gpg-sign", "--no-verify", "-m", "test");
      }
      const folder = newProject(`from git by ${name}`);
      const url = `git+${pathToFileURL(CHECKOUT)}`;
      const install = [...start, "install", "--no-audit", "--no-fund", url];
      if (name === "npm 12") {
        assert.throws(() => npm(install, folder), /EALLOWGIT/);
      }
      npm([...install, "--allow-git=root"], folder);
      usesEveryEntry([process.execPath], folder);
    },
  );

  testWith(
    { on: on && !WINDOWS },
    `${name} installs it quietly, and runs it`,
    () => {
      const folder = newProject(`by ${name}`);
      assert.doesNotMatch(npm([...start, "install", tarball], folder), /warn/i);
      const words = [...start, "exec", "--no", "which-ts", "node"];
      assert.equal(npm(words, folder), `${NODE}\n`);
    },
  );

  testWith(
    { on: on && !WINDOWS },
    `a global install by ${name} puts the command on PATH, and before npm 12 its man page`,
    () => {
      const prefix = path.join(HOME, `global by ${name}`);
      npm([...start, "install", "--global", "--prefix", prefix, tarball], HOME);
      printsNode([`${prefix}/bin/which-ts`, "node"]);
      const [major] = /^\d+(?=\.)/m.exec(npm([...start, "--version"], HOME));
      assert.equal(
        fs.existsSync(`${prefix}/share/man/man1/which-ts.1`),
        Number(major) < 12,
      );
    },
  );
}

test("Deno takes the JSR name from a clone that deno.json links", () => {
  const clone = path.join(HOME, "clone");
  for (const part of ["deno.json", "mod.ts", "src"]) {
    fs.cpSync(ROOT + part, path.join(clone, part), { recursive: true });
  }
  const [, config] = /`(\{ "links".*?)`/.exec(read("docs/tools.md"));
  const folder = path.join(HOME, "linked");
  plant(
    folder,
    textFiles({
      "deno.json": config,
      "main.ts": `import { which } from "jsr:${JSR_NAME}";
      import { locate } from "jsr:${JSR_NAME}/locate";
      const path = await which("node");
      console.log(path === (await locate("node"))?.path && path);`,
    }),
  );
  printsNode([DENO, "run", "-A", "--cached-only", "main.ts"], folder);
});

for (const [name, start] of Object.entries(MANAGERS)) {
  testWith(
    { on: LINUX },
    `${name} installs the tarball, and its runner names the user's own node`,
    () => {
      // Yarn 4 takes a folder with a lockfile for a project.
      const folder = newProject(
        name,
        name === "Yarn 4" ? { "yarn.lock": "" } : {},
      );
      manage(start, ["add", `which-ts@file:${tarball}`], folder);
      const quiet = name === "Yarn 1" ? ["--silent"] : [];
      const ask = (...args) => manage(start, [...quiet, ...args], folder);
      assert.equal(ask("which-ts", "node"), `${NODE}\n`);
      if (!name.startsWith("Yarn")) {
        return usesEveryEntry([process.execPath], folder);
      }
      assert.equal(ask("exec", "which-ts", "node"), `${NODE}\n`);
      // Under `yarn node`, Yarn's own `node` is the real one.
      for (const how of ["import", "require"]) {
        assert.match(ask("node", "consumer.cjs", how), /node/);
      }
    },
  );
}

/** The files of docs/coming-from.md, by the names that lead their blocks. */
function overrideRecipe() {
  const page = read("docs/coming-from.md");
  return Object.fromEntries(
    Array.from(
      page.matchAll(/`([\w/.-]+)`:\n\n```\w+\n(.*?)^```$/gms),
      ([, name, text]) => [name, text],
    ),
  );
}

const USES_WHICH = `const which = require("user-of-which");
console.log(which === require("which-ts/compat/which"), which.sync("node"));`;

const NEWER_PNPMS = [
  ["pnpm 11", [CURRENT_NODE, toolPath("pnpm-11/bin/pnpm.mjs")], LINUX_X64],
  ["pnpm 12", [toolPath("@pnpm/exe.linux-x64/pnpm")], LINUX_X64],
];

for (
  const [name, start, on = LINUX] of [
    ["npm"],
    ...Object.entries(MANAGERS),
    ...NEWER_PNPMS,
  ]
) {
  testWith(
    { on, needs: start?.slice(0, 1) },
    `the documented override replaces a nested which under ${name}`,
    () => {
      const recipe = overrideRecipe();
      if (!name.startsWith("pnpm")) delete recipe["pnpm-workspace.yaml"];
      const manifest = JSON.parse(recipe["package.json"]);
      const user = path.join(HOME, "user-of-which-1.0.0.tgz");
      if (!fs.existsSync(user)) {
        const source = newProject("user-of-which", {
          "package.json":
            '{ "name": "user-of-which", "version": "1.0.0", "dependencies": { "which": "^2.0.1" } }',
          "index.js": 'module.exports = require("which");',
        });
        npm(["npm", "pack", "--pack-destination", HOME], source);
      }
      Object.assign(manifest.dependencies, {
        "which-ts": `file:${tarball}`,
        "user-of-which": `file:${user}`,
      });
      const folder = newProject(`override ${name}`, {
        ...recipe,
        "package.json": JSON.stringify(manifest),
        "main.cjs": USES_WHICH,
        ...name === "Yarn 4" &&
          { "yarn.lock": "", ".yarnrc.yml": "nodeLinker: node-modules" },
      });
      if (start) manage(start, ["install"], folder);
      else npm(["npm", "install", "--no-audit", "--no-fund"], folder);
      assert.equal(
        output([process.execPath, "main.cjs"], { cwd: folder, env }),
        `true ${NODE}\n`,
      );
    },
  );
}

for (
  const [name, start, on = LINUX] of [
    ["npm", ["npm"]],
    ...Object.entries(MANAGERS),
    ...NEWER_PNPMS,
    ["Deno", [DENO]],
  ]
) {
  testWith(
    { on, needs: start.slice(0, 1) },
    `an app that ${name} starts gets the PATH of the terminal that it was started in`,
    () => {
      const folder = newProject(`started by ${name}`, {
        "package.json": '{ "scripts": { "start": "node main.mjs" } }',
        "node_modules/.bin/wt-local": "",
        "main.mjs": `import { terminalEnv } from "${
          pathToFileURL(`${APP}/node_modules/which-ts/dist/locate.mjs`)
        }";
        const ask = (env) => terminalEnv({ env, shell: "/bin/sh", login: false });
        console.log("<" + process.env.PATH + "><" + (await ask()).PATH + ">");`,
        ...name === "Yarn 4" && { "yarn.lock": "" },
      });
      if (name === "Yarn 4") manage(start, ["install"], folder);
      const printed = manage(
        start,
        [name === "Deno" ? "task" : "run", "start"],
        folder,
      );
      const [, inApp, answer] = /<(.*)><(.*)>/.exec(printed);
      assert.notEqual(inApp, env.PATH);
      assert.equal(answer, env.PATH);
    },
  );
}

testWith(
  { on: LINUX_X64, needs: [CURRENT_NODE] },
  "under Node's --permission it needs what the docs say",
  () => {
    const bin = path.join(HOME, "permitted");
    plant(bin, { tool: { content: "#!/bin/sh\necho ran\n" } });
    const ask = (entry, call, ...flags) => {
      const code = `import * as api from "which-ts${entry}";
      try { console.log(await (${call})) } catch (error) { console.log(error.code) }`;
      return output(
        [
          CURRENT_NODE,
          "--permission",
          `--allow-fs-read=${APP}`,
          ...flags,
          "--input-type=module",
          "-e",
          code,
        ],
        { cwd: APP, env: { PATH: bin, HOME } },
      ).trim();
    };
    const reads = `--allow-fs-read=${bin}`;
    for (
      const [entry, call, expected, ...flags] of [
        ["", 'api.whichSync("tool")', "ERR_ACCESS_DENIED"],
        ["", 'api.which("tool")', "ERR_ACCESS_DENIED"],
        ["", 'api.whichSync("tool")', `${bin}/tool`, reads],
        ["", 'api.which("tool")', `${bin}/tool`, reads],
        ["/diagnose", 'api.explainSync("tool").starts', "true", reads],
        ["/diagnose", 'api.explainSync("absent").starts', "false", reads],
        ["/locate", 'api.locate("absent")', "undefined", reads],
        ["/locate", 'api.locateOrThrow("absent")', "ENOENT", reads],
        [
          "/run",
          'api.tool("tool").text()',
          "ran",
          reads,
          "--allow-child-process",
        ],
      ]
    ) assert.equal(ask(entry, call, ...flags), expected, call);
  },
);

testWith(
  { on: !WINDOWS },
  "on Deno the package needs no permission of its own",
  () => {
    fs.writeFileSync(
      `${APP}/locate.mjs`,
      'import { locate } from "which-ts/locate"; console.log((await locate("node")).path);',
    );
    const reads = `--allow-read=${env.PATH.split(":").filter(Boolean).join()}`;
    printsNode([
      DENO,
      "run",
      "--no-prompt",
      "--allow-env",
      reads,
      "locate.mjs",
    ]);
  },
);

test("an older runtime is told what it needs", () => {
  const lookUp = `delete process.getBuiltinModule;
    import("which-ts").then((it) => it.whichSync("node")).catch((it) => console.log(it.message));`;
  assert.match(
    output([process.execPath, "-e", lookUp], { cwd: APP, env }),
    /^which-ts needs Node 20\.16/,
  );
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
