// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import * as ours from "../../src/compat/isexe.ts";
import {
  FULL,
  LINUX,
  output,
  testWith,
  WINDOWS,
  withFiles,
  withOwnEnv,
} from "../support/machine.ts";
import { outcome } from "../support/outcome.ts";
import { peer } from "../support/peers.ts";
import {
  asStranger,
  stageRuntime,
  STRANGER_NEEDS,
} from "../support/stranger.ts";

const original = peer("isexe");
const on = FULL && !WINDOWS;
const FILES = {
  "run.EXE": {},
  "text.cmd": { mode: 0o644 },
  "folder.exe": { directory: true },
  "link": { link: "run.EXE" },
  "dangling": { link: "gone" },
  "loop": { link: "loop" },
};

testWith(
  { on },
  "the drop-in answers and throws as isexe 4 does",
  () =>
    withFiles(FILES, async (folder) => {
      assert.deepEqual(Object.keys(ours).sort(), Object.keys(original).sort());
      const paths = [
        ...Object.keys(FILES),
        "gone",
        "run.EXE/",
        "run.EXE/x",
        "a\0",
      ].map((it) => `${folder}/${it}`);
      for (const path of [...paths, "", undefined]) {
        for (const ignoreErrors of [undefined, true]) {
          for (
            const [half, pathExt] of [[], ["posix"], ["win32", ".exe"], [
              "win32",
              ".CMD",
            ], ["win32", ""]]
          ) {
            for (const form of ["isexe", "sync"]) {
              const [actual, expected] = await Promise.all(
                [ours, original].map((it) =>
                  outcome(() =>
                    (it[half] ?? it)[form](path, { ignoreErrors, pathExt })
                  )
                ),
              );
              assert.deepEqual(actual, expected, `${half} ${form} ${path}`);
            }
          }
        }
      }
      assert.equal(ours.sync(pathToFileURL(`${folder}/link`)), true);
    }),
);

testWith(
  { on },
  "for another user it differs only where the original mixes permission classes",
  () =>
    withFiles({ "file": {} }, (folder) => {
      const file = `${folder}/file`;
      const { uid, gid } = fs.statSync(file);
      const stranger = { uid: uid + 1, gid: gid + 1, groups: [] };
      const classes = [
        [{ ...stranger, uid }, uid === 0 ? 0o111 : 0o100],
        [{ ...stranger, gid }, 0o010],
        [{ ...stranger, groups: [gid] }, 0o010],
        [stranger, 0o001],
      ];
      for (
        const bits of [0o000, 0o001, 0o010, 0o011, 0o100, 0o101, 0o110, 0o111]
      ) {
        fs.chmodSync(file, 0o644 | bits);
        for (const [user, bit] of classes) {
          const runs = (bits & bit) !== 0;
          assert.equal(ours.sync(file, user), runs);
          assert.equal(original.sync(file, user), runs || (bits & 0o001) !== 0);
        }
      }
    }),
);

testWith(
  { on: LINUX, needs: STRANGER_NEEDS },
  "EACCES is not an error",
  () =>
    withFiles({
      "closed": { directory: true, mode: 0 },
      "closed/x": {},
      "main.mjs": {
        content:
          'import { isexe, sync } from "./dist/compat-isexe.mjs"; console.log(`${[sync("closed/x"), await isexe("closed/x")]}`)',
      },
    }, (cwd) =>
      assert.equal(
        output(asStranger([...stageRuntime(cwd), "main.mjs"]), { cwd }),
        "false,false\n",
      )),
);

test("a separator after a file's name asks for a directory", () =>
  withFiles({ "x.exe": {} }, (folder) => {
    const ask = (path) => ours.sync(path, { ignoreErrors: true });
    assert.deepEqual([`${folder}/x.exe`, `${folder}/x.exe/`].map(ask), [
      true,
      false,
    ]);
  }));

test("with no PATHEXT, the rules of Windows take cmd.exe's default", () =>
  withFiles(
    { "x.vbs": {}, "x.txt": {} },
    (folder) =>
      withOwnEnv({ PATHEXT: undefined }, () => {
        const ask = (file) => ours.win32.sync(`${folder}/${file}`);
        assert.deepEqual(["x.vbs", "x.txt"].map(ask), [true, false]);
      }),
  ));

test("isexe and sync are this platform's own functions, as in the original", () => {
  const native = WINDOWS ? ours.win32 : ours.posix;
  assert.deepEqual([ours.isexe, ours.sync], [native.isexe, native.sync]);
});
