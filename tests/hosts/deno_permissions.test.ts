import assert from "node:assert/strict";
import fs from "node:fs";
import process from "node:process";
import { pathToFileURL } from "node:url";
import {
  NO_SHIM,
  ROOT,
  run,
  RUNTIME,
  testWith,
  WINDOWS,
  withFiles,
} from "../support/machine.ts";

const SCRIPT = `import { which, whichSync } from "${
  pathToFileURL(`${ROOT}mod.ts`)
}";
const outcome = (call) => Promise.try(call).catch((error) => error.message);
const answers = new Set([await outcome(() => which("tool"))]);
// Enough misses for the adapter to change over to existsSync.
for (let i = 0; i < 1500; i++) answers.add(await outcome(() => whichSync("tool")));
console.log([...answers].join("|"));`;

function answer(permissions) {
  const files = {
    "a/other": {},
    "b/other": {},
    "c/tool": { link: "../hidden/tool" },
    "hidden/tool": { mode: 0o700 },
  };
  return withFiles(files, (folder) => {
    fs.writeFileSync(`${folder}/main.js`, SCRIPT);
    const flags = permissions.replaceAll("@", folder).split(" ");
    const env = {
      PATH: "@/a:@/b:@/c:@/later".replaceAll("@", folder),
      HOME: folder,
      ...NO_SHIM,
    };
    const { stdout, stderr } = run([
      process.execPath,
      "run",
      "--no-prompt",
      ...flags,
      "main.js",
    ], { cwd: folder, env });
    return (stdout + stderr).trim().replaceAll(folder, "@");
  });
}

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
  const denied = "Deno denied what this lookup needs. Add";
  assert.equal(await answer("--allow-read"), `${denied} --allow-env=PATH`);
  assert.equal(
    await answer("--allow-env=PATH --allow-read=@/a,@/c"),
    `${denied} --allow-read=@/b`,
  );
});
