// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import fs from "node:fs";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { onTerminal } from "../support/cli.ts";
import {
  LINUX,
  NO_SHIM,
  ROOT,
  run,
  RUNTIME,
  testWith,
  WINDOWS,
  withFiles,
} from "../support/machine.ts";
import { STRANGER } from "../support/stranger.ts";

const SCRIPT = `import { which, whichMany, whichSync } from "${
  pathToFileURL(`${ROOT}mod.ts`)
}";
import { explainSync } from "${pathToFileURL(`${ROOT}src/diagnose/mod.ts`)}";
const [name, rules, mode] = Deno.args;
const options = { rules };
const outcome = (call) => Promise.try(call).catch((error) => error.message);
const answers = new Set([await outcome(() => which(name, options))]);
if (mode === "explain") answers.add(await outcome(() => explainSync(name, options).path));
if (mode === "many") {
  const names = [name, ...Array.from({ length: 120 }, (_, i) => "n" + i)];
  answers.add(await outcome(async () => (await whichMany(names, options)).get(name)));
}
// Enough misses for the adapter to change over to existsSync.
for (let i = 0; i < 1500; i++) answers.add(await outcome(() => whichSync(name, options)));
console.log([...answers].map(String).join("|"));`;

function answer(
  permissions,
  {
    name = "tool",
    rules = "posix",
    mode = "",
    path = "@/a:@/b:@/c:@/later",
    shim,
    wrap = [],
    prompt = ["--no-prompt"],
  } = {},
) {
  const files = {
    "a/other": {},
    "b/other": {},
    "c/tool": { link: "../hidden/tool" },
    "hidden/tool": { mode: 0o700, uid: STRANGER.uid },
  };
  return withFiles(files, (folder) => {
    fs.writeFileSync(`${folder}/main.js`, SCRIPT);
    const flags = permissions.replaceAll("@", folder).match(/\S+/g) ?? [];
    const env = {
      PATH: path.replaceAll("@", folder),
      HOME: folder,
      DENO_DIR: `${folder}/deno`,
      ...!shim && NO_SHIM,
    };
    // Go through a link: Deno's own `spawn` adds -A to a command that names Deno and has no flag.
    fs.symlinkSync(process.execPath, `${folder}/runtime`);
    const { stdout, stderr } = run(
      [
        ...wrap,
        `${folder}/runtime`,
        "run",
        ...prompt,
        ...flags,
        "main.js",
        name,
        rules,
        mode,
      ],
      { cwd: folder, env },
    );
    return (stdout + stderr).trim().replaceAll(folder, "@");
  });
}

const denied = "Deno denied what this lookup needs.";
const on = RUNTIME === "deno" && !WINDOWS;

testWith(
  { on },
  "Deno needs only PATH, and read access to its directories",
  async () => {
    assert.equal(await answer("--allow-env=PATH --allow-read"), "@/c/tool");
    assert.equal(
      await answer("--allow-env=PATH --allow-read=@/a,@/b,@/c"),
      "@/c/tool",
    );
  },
);

testWith({ on }, "a denied permission names the flag to add", async () => {
  assert.equal(await answer("--allow-read"), `${denied} Add --allow-env=PATH`);
  assert.equal(
    await answer("--allow-env=PATH --allow-read=@/a,@/c"),
    `${denied} Add --allow-read=@/b`,
  );
});

const ADD_PATH =
  `${denied} Add --allow-env=PATH, or if you have, take PATH out of --deny-env`;
const ADD_READ = (allow, subject) =>
  `${denied} Add --allow-read=${allow}, or if you have, take ${subject} out of --deny-read`;

testWith(
  { on },
  "with no flags and no terminal, as in CI, the flag to add comes first",
  async () => {
    const inCi = (flags) => answer(flags, { prompt: [] });
    assert.equal(await inCi(""), ADD_PATH);
    assert.equal(await inCi("--allow-env=PATH"), ADD_READ("@/a", "@/a/tool"));
    assert.equal(await inCi("--allow-env=PATH --allow-read"), "@/c/tool");
  },
);

testWith(
  { on },
  "under a --deny flag, the advice names that flag too",
  async () => {
    const all = "--allow-env --allow-read";
    assert.equal(
      await answer(`${all} --deny-read=@/b`),
      ADD_READ("@/b", "@/b/tool"),
    );
    assert.equal(await answer(`${all} --deny-env=PATH`), ADD_PATH);
    assert.equal(
      await answer(`${all} --deny-read=/etc/passwd`, {
        rules: "bash",
        path: "~bin",
      }),
      ADD_READ("/etc/passwd", "/etc/passwd"),
    );
  },
);

testWith(
  { on },
  "the directory of Deno's own `node` needs no permission",
  async () => {
    const setting = { shim: true, path: "@/a:@/b:@/c" };
    for (const reads of ["--allow-read", "--allow-read=@/a,@/b,@/c,@/hidden"]) {
      for (
        const [name, expected] of [
          ["tool", "@/c/tool"],
          ["absent", "undefined"],
          ["node", "@/deno/node_compat_bin/node"],
        ]
      ) {
        assert.equal(
          await answer(`--allow-env=PATH ${reads}`, {
            ...setting,
            name,
            mode: "many",
          }),
          expected,
        );
      }
      assert.equal(
        await answer(`--allow-env=PATH ${reads}`, {
          ...setting,
          mode: "explain",
        }),
        "@/c/tool",
      );
    }
  },
);

testWith({ on }, "`~` needs no variable but HOME", async () =>
  assert.equal(
    await answer("--allow-env=PATH,HOME --allow-read", {
      rules: "bash",
      path: "~/c",
    }),
    "@/c/tool",
  ));

testWith(
  { on },
  "a PATH that is not UTF-8 is an error, and not unset",
  async () => {
    const wrap = [
      "/bin/sh",
      "-c",
      `PATH=$PATH:$(printf '/caf\\351') exec "$@"`,
      "sh",
    ];
    assert.match(
      await answer("--allow-env=PATH --allow-read", { wrap }),
      /^PATH is not valid UTF-8, so Deno cannot read it\.[^|]*caf\\xE9[^|]*$/,
    );
  },
);

testWith(
  { on: on && LINUX, needs: ["python3"] },
  "explain skips what Deno may not read, with no prompt and no false alarm",
  () =>
    withFiles({
      "bin/script": { content: "#!/no/such\n" },
      "bin/binary": { content: fs.readFileSync("/bin/sh") },
      ".cargo/bin/far": {},
      "main.js": {
        content: `import { explain } from "${
          pathToFileURL(`${ROOT}src/diagnose/mod.ts`)
        }";
        for (const name of ["script", "binary", "far"]) {
          const { starts, problems } = await explain(name);
          console.log(name, String(starts), problems.map((it) => it.code).join());
        }`,
      },
    }, (cwd) => {
      const lines = (flags) =>
        run(
          onTerminal([
            process.execPath,
            "run",
            ...flags.replaceAll("@", cwd).split(" "),
            "main.js",
          ]),
          {
            cwd,
            env: {
              PATH: `${cwd}/bin`,
              HOME: cwd,
              DENO_DIR: `${cwd}/deno`,
              ...NO_SHIM,
            },
            timeout: 20_000,
          },
        ).stdout.trim().split(/ *\r\n/);
      const blind = ["script true", "binary true", "far false not-installed"];
      assert.deepEqual(lines("--allow-env=PATH --allow-read=@/bin"), blind);
      assert.deepEqual(lines("--allow-env --allow-read=@/bin"), blind);
      const [script, binary] = [
        "script false missing-interpreter",
        "binary true",
      ];
      assert.deepEqual(lines("--allow-env=PATH --allow-read"), [
        script,
        binary,
        blind[2],
      ]);
      assert.deepEqual(lines("--allow-env --allow-read"), [
        script,
        binary,
        "far false empty-file,off-path",
      ]);
    }),
);

testWith(
  { on },
  "with read access to PATH alone, a diagnosis that would look further still answers",
  () =>
    withFiles({
      "bin/dangling": { link: "../hidden/gone" },
      "main.js": {
        content: `import * as api from "${
          pathToFileURL(`${ROOT}src/diagnose/mod.ts`)
        }";
        const codes = ({ problems }) => problems.map((it) => it.code).join();
        for (const suffix of ["", "Sync"]) {
          console.log(codes(await api["auditPath" + suffix]()));
          console.log(codes(await api["explain" + suffix]("dangling")));
        }`,
      },
    }, (cwd) => {
      const { stdout, stderr } = run([
        process.execPath,
        "run",
        "--no-prompt",
        "--allow-env=PATH",
        `--allow-read=${cwd}/bin,${cwd}/~/bin`,
        "main.js",
      ], {
        cwd,
        env: { PATH: `${cwd}/bin:~/bin`, DENO_DIR: `${cwd}/deno`, ...NO_SHIM },
      });
      assert.equal(
        stdout + stderr,
        "unexpanded-entry\ndangling-link,unexpanded-entry\n".repeat(2),
      );
    }),
);

const SOUND = { content: "#!/bin/sh\n" };

testWith(
  { on },
  "Deno's own node is a stub, which locate and the gate see through",
  () =>
    withFiles({
      ".nvm/versions/node/v22.0.0/bin/node": SOUND,
      "bin/lint": { content: "#!/usr/bin/env node\n" },
      "main.mjs": {
        content: `import { locate } from "${
          pathToFileURL(`${ROOT}src/locate/mod.ts`)
        }";
        console.log((await locate("node")).path, (await locate("lint")).env.PATH?.split(":")[0]);`,
      },
    }, (cwd) => {
      const nvm = `${cwd}/.nvm/versions/node/v22.0.0/bin`;
      const deno = (PATH, ...args) =>
        run([process.execPath, "run", "--allow-env", "--allow-read", ...args], {
          cwd,
          env: { PATH, HOME: cwd, DENO_DIR: `${cwd}/deno`, NO_COLOR: "1" },
        });
      assert.equal(
        deno(`${cwd}/bin`, "main.mjs").stdout,
        `${nvm}/node ${nvm}\n`,
      );
      const check = [`${ROOT}src/cli/main.ts`, "--check", "node", "lint"];
      const { stdout, status } = deno(`${cwd}/bin`, ...check);
      assert.match(
        stdout,
        /node_compat_bin\/node is not Node, [^]*\n2 of 2 commands will not run\n$/,
      );
      assert.equal(status, 1);
      assert.equal(deno(`${cwd}/bin:${nvm}`, ...check).status, 0);
    }),
);
