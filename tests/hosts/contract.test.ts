// @ts-nocheck: tests have no types
// What every FsHost promises. Deno's `node:fs` is not the kernel's, so only its own adapter runs there.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import process from "node:process";
import { test } from "node:test";
import { createBunHost, createNodeHost } from "../support/adapters.ts";
import { fullHost } from "../../src/hosts/full_host.ts";
import { createMemoryHost } from "../../src/hosts/testing.ts";
import {
  LINUX,
  run,
  RUNTIME,
  testWith,
  WINDOWS,
  withFiles,
} from "../support/machine.ts";

const FILES = {
  "bin/run": { content: "#!/bin/sh\n" },
  "bin/text": { mode: 0o644 },
  "bin/sub": { directory: true },
};
const WITH_LINKS = {
  ...FILES,
  "link": { link: path.join("bin", "run") },
  "dangling": { link: "gone" },
  "loop": { link: "loop" },
  ...!WINDOWS && { "deep": { link: "bin/sub" } },
};

const PLATFORM = WINDOWS ? "windows" : "posix";

const HOSTS = {
  "the runtime's host": fullHost,
  ...RUNTIME !== "deno" && {
    "the Node host": () => ({
      ...fullHost(),
      ...createNodeHost(fs, process, PLATFORM),
    }),
    "the Bun host": () => ({
      ...fullHost(),
      ...createBunHost(fs, process, PLATFORM),
    }),
  },
  "the in-memory host": (folder, files) =>
    createMemoryHost({
      platform: PLATFORM,
      cwd: folder,
      env: { ...process.env },
      files,
    }),
};

for (const [title, create] of Object.entries(HOSTS)) {
  for (const suffix of ["", "Sync"]) {
    const name = `${title} keeps the ${suffix ? "sync" : "async"} contract`;
    const withHost = (files, body) => () =>
      withFiles(files, (folder) => {
        const host = create(folder, files);
        const at = (file) => folder + path.sep + file.replaceAll("/", path.sep);
        const ask = (method, file, ...rest) => {
          const result = host[method + suffix](at(file), ...rest);
          assert.equal(result instanceof Promise, !suffix);
          return result;
        };
        return body({ host, at, ask });
      });

    test(
      name,
      withHost(FILES, async ({ host, at, ask }) => {
        assert.equal(host.platform, PLATFORM);
        assert.ok(path.isAbsolute(host.cwd()));
        assert.equal(host.env("PATH"), process.env.PATH);
        assert.deepEqual([host.env("NO_SUCH_VARIABLE"), host.env("toString")], [
          undefined,
          undefined,
        ]);

        for (const unlikely of [false, true]) {
          const facts = (file) => ask("inspect", file, unlikely);
          assert.equal((await facts("bin")).kind, "directory");
          assert.equal((await facts("bin/run")).kind, "file");
          for (const file of ["gone", "bin/run/x", "x".repeat(5000)]) {
            assert.equal(await facts(file), undefined, file);
          }
          if (WINDOWS) continue;
          const { mode, executable } = await facts("bin/text");
          assert.deepEqual([mode & 0o777, executable], [0o644, false]);
          assert.equal(await facts("gone/../bin"), undefined);
        }

        const names = ["run", "sub", "text"];
        assert.deepEqual((await ask("readDir", "bin")).sort(), names);
        assert.deepEqual(
          (await ask("readDir", "bin", 3))?.sort() ?? names,
          names,
        );
        assert.equal(await ask("readDir", "bin", 2), undefined);
        for (const limit of [undefined, 2]) {
          assert.deepEqual([
            await ask("readDir", "gone", limit),
            await ask("readDir", "bin/run", limit),
          ], [[], []]);
        }

        assert.deepEqual([
          await ask("readLink", "bin/run"),
          await ask("readLink", "gone"),
        ], [undefined, undefined]);
        assert.equal(await ask("realPath", "bin/run"), at("bin/run"));
        assert.deepEqual([...await ask("readPart", "bin/run", 0, 2)], [35, 33]);
        assert.equal((await ask("readPart", "bin/run", 0, 99)).length, 10);
        assert.equal(await ask("readPart", "gone", 0, 2), undefined);
        assert.deepEqual([...await ask("readPart", "bin/run", 8, 99)], [
          104,
          10,
        ]);
        assert.equal((await ask("readPart", "bin/run", 99, 1)).length, 0);
        assert.equal((await ask("inspect", "bin/run")).size, 10);
        assert.equal(await host[`homeDir${suffix}`]("no such user"), undefined);
      }),
    );

    testWith(
      { wineFault: "a symlink that a program makes never appears" },
      `${name} for symlinks`,
      withHost(WITH_LINKS, async ({ at, ask }) => {
        for (const unlikely of [false, true]) {
          const facts = (file) => ask("inspect", file, unlikely);
          const { kind, ino, size } = await facts("link");
          assert.deepEqual([kind, size], ["file", 10]);
          assert.equal(ino, (await facts("bin/run")).ino);
          assert.equal(await facts("dangling"), undefined);
          assert.equal(await facts("loop"), undefined);
          if (WINDOWS) continue;
          assert.equal((await facts("deep/../run")).executable, true);
        }
        assert.equal(await ask("readLink", "link"), WITH_LINKS.link.link);
        assert.equal(
          await ask("realPath", WINDOWS ? "link" : "deep/../run"),
          at("bin/run"),
        );
        assert.equal(await ask("realPath", "dangling"), undefined);
        assert.deepEqual([...await ask("readPart", "link", 0, 2)], [35, 33]);
        assert.deepEqual([...await ask("readPart", "link", 8, 99)], [104, 10]);
      }),
    );
  }
}

testWith(
  { on: LINUX, needs: ["getent"] },
  "the runtime's host knows home directories",
  async () => {
    // Not `userInfo`, which on Bun repeats HOME.
    const account = run(["getent", "passwd", String(process.getuid())]).stdout;
    const [name, , , , , home] = account.split(":");
    const host = fullHost();
    assert.equal(host.homeDirSync(""), home);
    assert.equal(await host.homeDir(name || "no-such-user"), home);
  },
);

test("the in-memory host refuses what it cannot model", () => {
  for (
    const [options, message] of [
      [{ platform: "win32" }, /"platform"/],
      [{ cwd: "relative" }, /"cwd" must be an absolute posix path/],
      [
        { files: { "/x": { executable: true } } },
        /Unknown option "executable"/,
      ],
      [
        { files: { "/x": {}, "/x/y": {} } },
        /parents must be plain directories/,
      ],
      [{ files: { "/x/y": {}, "/x": {} } }, /directory: true/],
    ]
  ) {
    assert.throws(() => createMemoryHost(options), {
      name: "TypeError",
      message,
    });
  }
});
