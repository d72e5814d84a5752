// @ts-nocheck: tests have no types
// A FUSE mount whose server never answers stands for a dead NFS or SSH mount.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { pathToFileURL } from "node:url";
import { withOnlyEnv } from "../support/env_command.ts";
import {
  CLI,
  LINUX,
  NO_SHIM,
  program,
  ROOT,
  run,
  startWith,
  testWith,
  withFiles,
} from "../support/machine.ts";

const needs = {
  on: LINUX,
  needs: ["root", "mount namespaces", "/dev/fuse", "timeout"],
};
const START = startWith("--allow-env", "--allow-read");
const MOUNT = `exec 9<>/dev/fuse &&
  mount -i -t fuse -o fd=9,rootmode=40000,user_id=0,group_id=0 x dead &&
  timeout -s KILL 60 "$@" 9>&-`;

const dist = (name) => pathToFileURL(`${ROOT}dist/${name}.mjs`);
const LOOKUPS = `import fs from "node:fs";
import * as api from "${dist("index")}";
import dropIn from "${dist("compat-which")}";
const many = Array.from({ length: 120 }, (_, i) => "n" + i);
const cached = api.createResolver({ cache: true });
const found = new Set();
// More rounds than any runtime has threads to lose.
for (let round = 0; round < 10; round++) {
  for (const on of [api, cached]) {
    for (const suffix of ["", "Sync"]) {
      found.add(await on["which" + suffix]("git"));
      found.add(await on["whichOrThrow" + suffix]("git"));
      found.add((await on["matches" + suffix]("git").next()).value.path);
      found.add((await on["whichMany" + suffix](["n0", "git"])).get("git"));
      found.add((await on["whichMany" + suffix]([...many, "git"])).get("git"));
    }
  }
  found.add(await dropIn("git")).add(dropIn.sync("git"));
}
await fs.promises.stat(".");
console.log([...found].join());`;

const FILES = {
  "lookups.mjs": { content: LOOKUPS },
  "dead": { directory: true },
  "bin/git": {},
  "linked/git": { link: "../dead/git" },
  ...Object.fromEntries(
    Array.from({ length: 120 }, (_, i) => [`first/n${i}`, {}]),
  ),
};

function besideDeadMount(folder, path, args) {
  // Deno looks for a `node` on PATH before it runs anything, unless told not to.
  const env = { PATH: path.replaceAll("@", folder), HOME: folder, ...NO_SHIM };
  return [
    program("unshare"),
    "-m",
    "sh",
    "-c",
    MOUNT,
    "sh",
    ...withOnlyEnv(env, [...START, ...args]),
  ];
}

testWith(
  needs,
  "a dead mount after the hit is never touched, and the process exits",
  () =>
    withFiles(FILES, (cwd) => {
      for (
        const args of [
          ["lookups.mjs"],
          [CLI, "git"],
          [CLI, "--verbose", "git"],
          [CLI, "--json", "git"],
        ]
      ) {
        const { status, stdout, stderr } = run(
          besideDeadMount(cwd, "@/first:@/bin:@/dead", args),
          { cwd },
        );
        assert.deepEqual([status, stderr], [0, ""], args.join(" "));
        assert.match(
          stdout.replaceAll(cwd, "@"),
          args[0] === CLI ? /@\/bin\/git/ : /^@\/bin\/git\n$/,
        );
      }
    }),
);

for (
  const [args, path, expected] of [
    [
      ["--explain", "git"],
      "@/bin:@/dead",
      "PATH entry 2 (@/dead) is not answering for @/dead/git",
    ],
    [
      ["--doctor"],
      "@/bin:@/dead:@/first",
      "PATH entry 2 (@/dead) is not answering",
    ],
    [
      ["--explain", "git"],
      "@/dead/sub:@/bin",
      "PATH entry 1 (@/dead/sub) is not answering for @/dead/sub/git",
    ],
    [
      ["--doctor"],
      "@/bin:@/linked",
      "PATH entry 2 (@/linked) is not answering for @/linked/git",
    ],
  ]
) {
  testWith(
    needs,
    `${args[0]} says: ${expected}`,
    () =>
      withFiles(FILES, async (cwd) => {
        const [file, ...rest] = besideDeadMount(cwd, path, [CLI, ...args]);
        const child = spawn(file, rest, {
          cwd,
          stdio: ["ignore", "ignore", "pipe"],
        });
        const closed = once(child, "close");
        const [line] = await Promise.race([once(child.stderr, "data"), closed]);
        // The shell holds the device open. Without it the mount fails every call.
        child.kill("SIGKILL");
        await closed;
        assert.equal(
          String(line).replaceAll(cwd, "@"),
          `which-ts: ${expected}; still waiting. If it is a dead mount, press Ctrl-C and take it off PATH\n`,
        );
      }),
  );
}
