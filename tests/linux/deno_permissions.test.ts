// @ts-nocheck: tests have no types
// Root's files, as an ordinary user's Deno sees them with and without `--allow-sys`.
import assert from "node:assert/strict";
import { run, RUNTIME, testWith, withFiles } from "../support/machine.ts";
import { asStranger, stageRuntime, STRANGER } from "../support/stranger.ts";

/** Runs a script as an ordinary user, with root's files, and gives the lines that it prints. */
function asUser(files, script, body) {
  const content = `import { which, whichSync } from "./dist/index.mjs";
    import { explain } from "./dist/diagnose.mjs";
    import { locate } from "./dist/locate.mjs";
    const say = (call) => Promise.try(call).catch((it) => it.message).then((it) => console.log(String(it)));
    ${script}`;
  const home = { directory: true, uid: STRANGER.uid };
  return withFiles({ ...files, home, "main.mjs": { content } }, (cwd) => {
    const [runtime] = stageRuntime(cwd);
    const env = { PATH: `${cwd}/a:${cwd}/b`, HOME: `${cwd}/home` };
    return body((...words) => {
      const flags = ["--no-prompt", "--allow-env", "--allow-read"];
      const { stdout, stderr, status } = run(
        asStranger([runtime, "run", ...flags, ...words]),
        { cwd, env },
      );
      return {
        lines: (stdout + stderr).trim().replaceAll(cwd, "@").split("\n"),
        status,
      };
    });
  });
}

const asRoot = { on: RUNTIME === "deno", needs: ["root", "setpriv"] };
const SOUND = { content: "#!/bin/sh\n" };

testWith(
  asRoot,
  "a file of root's with only some x bits needs --allow-sys",
  () =>
    asUser(
      {
        "a/admin": { ...SOUND, mode: 0o744 },
        "b/admin": SOUND,
        "a/staff": { ...SOUND, mode: 0o750, gid: STRANGER.group },
        "a/own": { ...SOUND, mode: 0o700, uid: STRANGER.uid },
        "a/data": { mode: 0o644 },
        "a/folder": { directory: true, mode: 0o700 },
      },
      `await say(() => whichSync("admin"));
    for (const name of ["admin", "staff", "own", "data", "folder"]) await say(() => which(name));`,
      (deno) => {
        const error =
          "Deno denied what this lookup needs. Add --allow-sys=uid,gid";
        const others = ["@/a/own", "undefined", "undefined"];
        assert.deepEqual(deno("main.mjs").lines, [
          error,
          error,
          error,
          ...others,
        ]);
        for (const flag of ["--allow-sys", "--allow-sys=uid,gid"]) {
          assert.deepEqual(deno(flag, "main.mjs").lines, [
            "@/b/admin",
            "@/b/admin",
            "@/a/staff",
            ...others,
          ]);
        }
      },
    ),
);

testWith(
  asRoot,
  "beyond PATH, such a file counts as one that we may not read",
  () =>
    asUser(
      {
        "home/.cargo/bin/far": { ...SOUND, mode: 0o744 },
        "home/.cargo/bin/open": SOUND,
        "lang": { ...SOUND, mode: 0o750, gid: STRANGER.group },
        "a/script": { content: "#!./lang\n" },
      },
      `for (const name of ["far", "open"]) await say(async () => (await locate(name))?.path);
    await say(async () => (await explain("script")).starts);`,
      (deno) =>
        assert.deepEqual(deno("main.mjs").lines, [
          "undefined",
          "@/home/.cargo/bin/open",
          "true",
        ]),
    ),
);
