// @ts-nocheck: tests have no types
// EMFILE, ENFILE and ENOMEM say nothing about a file: a call gives the right answer, or fails.
import assert from "node:assert/strict";
import fs from "node:fs";
import process from "node:process";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { which, whichSync } from "../../mod.ts";
import { isOutOfResources } from "../../src/core/port/os_error.ts";
import { explain } from "../../src/diagnose/mod.ts";
import { createNodeHost } from "../../src/hosts/node/node_host.ts";
import {
  NO_SHIM,
  output,
  ROOT,
  START,
  testWith,
  UNIX,
  withFiles,
} from "../support/machine.ts";
import { memoryHost } from "../support/table.ts";

const importOf = (entry) =>
  `import * as ${entry} from "${pathToFileURL(`${ROOT}dist/${entry}.mjs`)}";`;

const PRELUDE = `${
  ["index", "diagnose", "locate", "run"].map(importOf).join("\n")
}
import { closeSync, openSync } from "node:fs";
const codeOf = (error) => (error.cause ?? error).code ?? error.message;
const outcome = (call) => new Promise((resolve) => resolve(call())).then(String, codeOf);
async function withNoDescriptor(call) {
  const taken = [];
  try {
    for (;;) taken.push(openSync("main.mjs"));
  } catch {
    return await outcome(call);
  } finally {
    taken.forEach((it) => closeSync(it));
  }
}`;

/** What a script prints as JSON, with at most 256 open files. */
function underLimit(body) {
  const files = {
    "main.mjs": {
      content:
        `${PRELUDE}\nconsole.log(JSON.stringify(await (async () => { ${body} })()));`,
    },
    "bin/dead": { content: "#!/no/such\n" },
    "bin/far": { content: "#!/no/such\n" },
    "shell/hidden": { content: "#!/bin/sh\n" },
    sh: { link: "/bin/sh" },
    ".profile": { content: 'PATH="$HOME/shell:$PATH"\n' },
    ".nvm/versions/node/v22.0.0/bin/far": { content: "#!/bin/sh\n" },
  };
  return withFiles(files, (cwd) => {
    // For "/bin/sh" we would ask the account's shell, which may not read .profile.
    const SHELL = `${cwd}/sh`;
    const env = { PATH: `${cwd}/bin`, HOME: cwd, SHELL, ...NO_SHIM };
    const limited = ["/bin/sh", "-c", 'ulimit -n 256; exec "$@"', "sh"];
    return JSON.parse(
      output([...limited, ...START, "main.mjs"], { cwd, env }).replaceAll(
        cwd,
        "@",
      ),
    );
  });
}

const FAR = "@/.nvm/versions/node/v22.0.0/bin/far";

for (
  const [call, right] of [
    ['(await diagnose.explain("dead")).starts', "false"],
    ['(await locate.locate("far"))?.path', FAR],
  ]
) {
  testWith(
    { on: UNIX },
    `400 at once give no wrong answer: ${call}`,
    async () => {
      const outcomes = await underLimit(
        `return await Promise.all(Array.from({ length: 400 }, () => outcome(async () => ${call})));`,
      );
      assert.deepEqual(
        outcomes.filter((it) => it !== right && it !== "EMFILE"),
        [],
      );
      assert.equal(outcomes.length, 400);
    },
  );
}

for (
  const [call, right] of [
    ["(await index.listCommands()).length", "2"],
    ["index.listCommandsSync().length", "2"],
    ['(await diagnose.explain("dead")).starts', "false"],
    ['diagnose.explainSync("dead").starts', "false"],
    ['locate.locateSync("far")?.path', FAR],
    [
      '(await locate.locate("hidden", { loginShell: true }))?.path',
      "@/shell/hidden",
    ],
    [
      'index.searchPath({ rules: "bash", path: "~root" })[0].includes("~")',
      "false",
    ],
    ['await run.tool("/bin/sh").text("-c", "echo ran")', "ran"],
  ]
) {
  testWith(
    { on: UNIX },
    `with no descriptor left, it fails: ${call}`,
    async () => {
      const outcomes = await underLimit(
        `const call = async () => ${call};
      return [await outcome(call), await withNoDescriptor(call), await outcome(call)];`,
      );
      assert.deepEqual(outcomes, [right, "EMFILE", right]);
    },
  );
}

testWith(
  { on: UNIX },
  "from terminalEnv, that failure is a TerminalError at any step",
  async () => {
    const reasons = await underLimit(
      `const reasonOf = (call) => withNoDescriptor(() => new Promise((resolve) => resolve(call())).catch((it) => it.reason));
    return [await reasonOf(locate.terminalEnv), await reasonOf(locate.terminalEnvSync)];`,
    );
    assert.deepEqual(reasons, ["cannot-start", "cannot-start"]);
  },
);

const errorWith = (code) => Object.assign(new Error(code), { code, errno: -1 });

for (const call of ["stat", "access"]) {
  testWith(
    { on: UNIX },
    `ENOMEM or ENFILE from ${call} is no miss, but EACCES is`,
    async () => {
      for (const code of ["ENOMEM", "ENFILE", "EACCES"]) {
        const failing = {
          ...fs,
          [call]: (...args) => args.at(-1)(errorWith(code)),
          [`${call}Sync`]() {
            throw errorWith(code);
          },
        };
        const host = createNodeHost(failing, process, "posix");
        for (const find of [which, whichSync]) {
          const found = await new Promise((resolve) =>
            resolve(find("/bin/sh", { host }))
          )
            .catch((error) => error.code);
          assert.equal(found, code === "EACCES" ? undefined : code);
        }
      }
    },
  );
}

test("node:os gives its code in another field", () => {
  const fromOs = (code) =>
    isOutOfResources({ code: "ERR_SYSTEM_ERROR", info: { code } });
  assert.deepEqual([fromOs("EMFILE"), fromOs("ENOENT")], [true, false]);
});

test("EMFILE is not taken for a registry that cannot be read", async () => {
  const find = (code) =>
    explain("x", {
      appPaths: true,
      host: {
        ...memoryHost({ platform: "windows" }),
        appPaths: () => Promise.reject(errorWith(code)),
      },
    });
  await assert.rejects(find("EMFILE"), { code: "EMFILE" });
  assert.equal((await find("EACCES")).path, undefined);
});
