// @ts-nocheck: tests have no types
// States that random trees cannot hold, each against a real exec.
import assert from "node:assert/strict";
import fs from "node:fs";
import process from "node:process";
import { searchPath, whichSync } from "../../mod.ts";
import { createNodeHost } from "../support/adapters.ts";
import { withOnlyEnv } from "../support/env_command.ts";
import {
  LINUX,
  NO_SHIM,
  output,
  plant,
  program,
  run,
  RUNTIME,
  testWith,
  withFiles,
} from "../support/machine.ts";
import { asStranger, stageRuntime, STRANGER } from "../support/stranger.ts";

const content = '#!/bin/sh\nprintf %s "$0"\n';
const LOOKUP = `import { execFileSync } from "node:child_process";
import { which, whichSync } from "./dist/index.mjs";
const options = { rules: "posix", path: process.argv[2] };
if (process.argv[3] === "delete-cwd") {
  process.chdir("doomed");
  execFileSync("/bin/rm", ["-r", "../doomed"]);
}
console.log(JSON.stringify([whichSync("tool", options), await which("tool", options)]));`;

/** Looks `tool` up on `first:second` behind a prefix command, and runs it there through execvp. */
function check(files, prefixFor, winner, ourWinner = winner) {
  return withFiles({ "second/tool": { content }, ...files }, (folder) => {
    const start = stageRuntime(folder);
    fs.writeFileSync(`${folder}/lookup.mjs`, LOOKUP);
    const path = `${folder}/first:${folder}/second`;
    const prefix = prefixFor(folder);
    const expected = `${folder}/${winner}/tool`;
    // The first is a copy of `echo`, because a script would have to be readable too.
    const ran = output([...prefix, program("env"), `PATH=${path}`, "tool"]);
    assert.equal(ran === "\n" ? `${folder}/first/tool` : ran, expected);
    const ours = output([...prefix, ...start, `${folder}/lookup.mjs`, path], {
      cwd: folder,
    });
    assert.deepEqual(
      JSON.parse(ours),
      Array(2).fill(`${folder}/${ourWinner}/tool`),
    );
  });
}

const asksKernel = LINUX && RUNTIME !== "deno";
const echo = (file) => ({
  "first/tool": { content: fs.readFileSync("/bin/echo"), ...file },
});
const setpriv = (...flags) => () => ["setpriv", "--clear-groups", ...flags];
const asRoot = { on: LINUX, needs: ["root", "setpriv"] };
const { uid } = STRANGER;

testWith(
  { on: asksKernel, needs: ["root", "mount namespaces"] },
  "a file on a noexec mount is skipped",
  () =>
    check(echo(), (folder) => [
      ...[
        "unshare",
        "-m",
        "sh",
        "-c",
        'mount --bind "$0" "$0" && mount -o remount,bind,noexec "$0" && exec "$@"',
      ],
      `${folder}/first`,
    ], "second"),
);

testWith(asRoot, "root needs one x bit", async () => {
  await check(echo({ mode: 0o644 }), () => [], "second");
  await check(echo({ mode: 0o010, uid, gid: uid }), () => [], "first");
});

testWith(
  { ...asRoot, on: asksKernel },
  "root without its capabilities is like anyone",
  () =>
    check(
      echo({ mode: 0o700, uid }),
      setpriv("--bounding-set=-dac_override", "--inh-caps=-all"),
      "second",
    ),
);

testWith(
  asRoot,
  "a limit: the ambient capability of a user who is not root is not seen",
  () =>
    check(
      echo({ mode: 0o700 }),
      setpriv(
        `--reuid=${uid}`,
        `--regid=${uid}`,
        "--inh-caps=+dac_override",
        "--ambient-caps=+dac_override",
      ),
      "first",
      "second",
    ),
);

testWith(asRoot, "the effective user decides, not the real one", async () => {
  await check(echo({ mode: 0o700 }), setpriv(`--euid=${uid}`), "second");
  await check(echo({ mode: 0o700, uid }), setpriv(`--euid=${uid}`), "first");
  await check(
    { ...echo({ mode: 0o700 }), first: { directory: true, mode: 0o700 } },
    setpriv(`--ruid=${uid}`),
    "first",
  );
});

testWith(
  { on: LINUX },
  "a deleted cwd affects only relative entries",
  () =>
    withFiles({ "bin/tool": { content } }, (folder) => {
      const start = stageRuntime(folder).map((word) =>
        word === "--no-prompt" ? "--allow-run" : word
      );
      fs.writeFileSync(`${folder}/lookup.mjs`, LOOKUP);
      const answer = (path) => {
        plant(folder, { "doomed/tool": { content } });
        return JSON.parse(
          output([...start, "lookup.mjs", path, "delete-cwd"], { cwd: folder }),
        );
      };
      assert.deepEqual(
        answer(`.::rel:${folder}/bin`),
        Array(2).fill(`${folder}/bin/tool`),
      );
      assert.deepEqual(answer("."), [null, null]);
    }),
);

testWith({ on: LINUX }, "with PATH unset, the answer is execvp's", () => {
  for (const name of ["true", "ldconfig", "absent"]) {
    const starts =
      run([program("env"), "-i", name, "--version"]).status !== 127;
    assert.equal(
      whichSync(name, { rules: "posix", env: {} }),
      starts ? `/bin/${name}` : undefined,
    );
  }
});

testWith(
  { on: LINUX, needs: ["bash"] },
  "~user, and ~ with no HOME, lead where bash says",
  () => {
    const own = run(["id", "-un"]).status === 0 ? ["~/../../usr/bin"] : [];
    for (const entry of ["~bin", "~root/../usr/bin", ...own]) {
      const real = run(
        withOnlyEnv({ PATH: entry }, [
          program("bash"),
          "--norc",
          "-c",
          "type -P env",
        ]),
      );
      assert.equal(
        whichSync("env", { rules: "bash", env: { PATH: entry } }) ?? "",
        real.stdout.trim(),
      );
    }
  },
);

testWith(
  { on: LINUX, needs: ["root", "setpriv", "bash"] },
  "~ with no HOME and no account leads where bash says",
  () =>
    withFiles({}, (cwd) => {
      const env = { PATH: "~/usr/bin", DENO_DIR: cwd, ...NO_SHIM };
      const answer = (...command) =>
        output(asStranger(withOnlyEnv(env, command)), { cwd });
      const real = answer(program("bash"), "--norc", "-c", "type -P env");
      const cli = [...stageRuntime(cwd), "dist/cli.cjs"];
      assert.equal(answer(...cli, "env"), real.replace(/^\/+/, "/"));
    }),
);

testWith(
  { on: LINUX, needs: ["bash"] },
  "with PATH unset, the bash rules search where bash does",
  () => {
    const bash = (code) =>
      output(withOnlyEnv({}, [program("bash"), "--norc", "-c", code]), {
        cwd: "/",
      }).trim();
    const options = { rules: "bash", env: {}, cwd: "/" };
    assert.equal(whichSync("ldconfig", options), bash("type -P ldconfig"));
    assert.deepEqual(
      searchPath(options),
      searchPath({ ...options, path: bash("echo $PATH") }),
    );
  },
);

testWith(
  { on: LINUX, needs: ["bash"] },
  "in POSIX mode, ~ stays as written, as in bash",
  () =>
    withFiles({ "bin/tool": { content }, "~/bin/tool": { content } }, (cwd) => {
      for (
        const [variables, winner] of [
          [{}, "bin/tool"],
          [{ POSIXLY_CORRECT: "" }, "~/bin/tool"],
          [{ POSIX_PEDANTIC: "1" }, "~/bin/tool"],
          [{ SHELLOPTS: "errexit:posix" }, "~/bin/tool"],
          [{ SHELLOPTS: "errexit" }, "bin/tool"],
        ]
      ) {
        const env = { PATH: "~/bin", HOME: cwd, ...variables };
        const ran = output(
          withOnlyEnv(env, [program("bash"), "--norc", "-c", "tool"]),
          { cwd },
        );
        assert.equal(ran.replace(`${cwd}/`, ""), winner);
        assert.equal(
          whichSync("tool", { rules: "bash", env, cwd }),
          `${cwd}/${winner}`,
        );
      }
    }),
);

const EXECVP = `#include <stdio.h>
#include <unistd.h>
int main(int argc, char **argv) {
  if (argc > 1) return execvp(argv[1], argv + 1), 0;
  FILE *maps = fopen("/proc/self/maps", "r");
  for (int c; (c = getc(maps)) != EOF;) putchar(c);
}`;

// No musl build of a runtime starts on Debian, so the adapter is given a real musl process's memory map.
testWith(
  { on: LINUX, needs: ["root", "mount namespaces", "cc", "musl-gcc"] },
  "with PATH unset, musl searches /usr/local/bin and glibc does not",
  () =>
    withFiles(
      { "main.c": { content: EXECVP }, "bin/only-local": { content } },
      (cwd) => {
        for (
          const [compiler, expected] of [["cc", ""], [
            "musl-gcc",
            "/usr/local/bin/only-local",
          ]]
        ) {
          output([compiler, "main.c", "-o", "launch"], { cwd });
          const script =
            "mount --bind bin /usr/local/bin && exec env -i ./launch only-local";
          assert.equal(
            output(["unshare", "-m", "sh", "-c", script], { cwd }),
            expected,
          );
          const maps = output([`${cwd}/launch`]);
          const host = createNodeHost(
            { readFileSync: () => maps },
            process,
            "posix",
          );
          assert.deepEqual(searchPath({ host, env: {} }), [
            ...expected ? ["/usr/local/bin"] : [],
            "/bin",
            "/usr/bin",
          ]);
        }
      },
    ),
);
