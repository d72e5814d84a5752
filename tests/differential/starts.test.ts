// @ts-nocheck: tests have no types
// Builds sound and broken programs, really starts them, and holds `explain` to what happened.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import fc from "fast-check";
import { explain, explainSync } from "../../src/diagnose/mod.ts";
import {
  cases,
  inFolder,
  LINUX_X64,
  plant,
  program,
  run,
  testWith,
} from "../support/machine.ts";
import {
  compile,
  forCpu,
  GZIP,
  HTML,
  LFS_POINTER,
  machO,
  SHELL_BODY,
  withLoader,
} from "../support/programs.ts";
import { asStranger, STRANGER_NEEDS } from "../support/stranger.ts";
import { exitingWith } from "../support/windows.ts";

const CASES = cases(300);
const PERL_BODY = 'print "ran ", $ARGV[-1] // $0, "\\n";\n';
const script = (line, body = SHELL_BODY) => ({ content: `${line}\n${body}` });
const bytes = (content) => ({ content });

/** Files that need no other file of the tree. */
const PLAIN = {
  dynamic: () => bytes(compile()),
  static: () => bytes(compile("-static")),
  lostLoader: () => bytes(withLoader("/lib/ld-musl-none.so.1")),
  falseLoader: () => bytes(withLoader("/usr/bin/ldd")),
  otherCpu: () => bytes(forCpu(compile("-static"), "s390x")),
  object: () => bytes(compile("-c")),
  cutInHeader: () => bytes(compile().subarray(0, 40)),
  cutInTable: () => bytes(compile().subarray(0, 300)),
  cutInCode: () => bytes(compile().subarray(0, 5000)),
  cutStatic: () => bytes(compile("-static").subarray(0, 100_000)),
  cutAfterCode: () => bytes(compile().subarray(0, -100)),
  macOS: () => bytes(machO("arm64")),
  windows: () => exitingWith("x.exe", 0),
  empty: () => bytes(""),
  lfs: () => bytes(LFS_POINTER),
  html: () => bytes(HTML),
  gzip: () => bytes(GZIP),
  zeros: () => bytes(Buffer.alloc(200)),
  text: () => bytes(SHELL_BODY),
  shell: () => script("#! /bin/sh -e "),
  perl: () => script("#!/usr/bin/perl -w", PERL_BODY),
  noName: () => script("#!"),
  lost: () => script("#!/no/such/python"),
  folder: () => script("#!/usr"),
  belowFile: () => script("#!/bin/sh/x"),
  crlf: () => script("#!/bin/sh\r"),
  crlfOption: () => script("#!/bin/sh -e\r"),
  crlfPerl: () => script("#!/usr/bin/perl -w\r", PERL_BODY),
  crlfEnv: () => script("#!/usr/bin/env /bin/sh\r"),
  crlfSplit: () => script("#!/usr/bin/env -S /bin/sh\r"),
  words: () => script("#!/usr/bin/env /bin/sh -e"),
  quoted: () => script("#!/usr/bin/env '/bin/sh'"),
  marked: () => script("\ufeff#!/bin/sh"),
  markedPerl: () => script("\ufeff#!/usr/bin/perl", PERL_BODY),
  longest: () => script(`#!${"/".repeat(247)}bin/sh`),
  tooLong: () => script(`#!${"/".repeat(242)}usr/bin/perl`, PERL_BODY),
  notExecutable: () => ({ ...script("#!/bin/sh"), mode: 0o644 }),
  dangling: () => ({ link: "gone" }),
};

/** Scripts that lean on the next name, which is in two directories. */
const CHAINED = {
  direct: (next, folder) => script(`#!${folder}/a/${next}`),
  relative: (next) => script(`#!b/${next}`),
  env: (next) => script(`#!/usr/bin/env ${next}`),
  split: (next) => script(`#!/usr/bin/env -S A=b ${next} -x`),
  ownPath: (next, folder) =>
    script(`#!/usr/bin/env -S PATH=${folder}/b:${folder}/a ${next}`),
};

const NAMES = ["tool", "one", "two", "three"];
const kind = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom(...Object.keys(PLAIN)) },
  {
    weight: 2,
    arbitrary: fc.constantFrom("shell", "dynamic", "lost", "lostLoader"),
  },
  { weight: 4, arbitrary: fc.constantFrom(...Object.keys(CHAINED)) },
);
const PATHS = [
  "c/tool",
  ...NAMES.flatMap((name) => [`a/${name}`, `b/${name}`]),
];
const tree = fc.record(Object.fromEntries(PATHS.map((path) => [path, kind])));

function filesOf(kinds, folder) {
  return Object.fromEntries(
    Object.entries(kinds).map(([path, kind]) => {
      const next = NAMES[NAMES.indexOf(path.slice(2)) + 1] ?? "absent";
      return [path, (PLAIN[kind] ?? CHAINED[kind])(next, folder)];
    }),
  );
}

/** Each launcher's rules and command. */
const LAUNCHERS = {
  execvp: ["posix", () => [program("env"), "tool"]],
  bash: ["bash", () => [program("bash"), "-c", "tool; exit"]],
  dash: ["posix", () => [program("dash"), "-c", "tool; exit"]],
  spawn: ["spawn", () => ["tool"]],
};

/** Returns what each launcher did, for a tally. */
function compare(makeFiles, label) {
  return inFolder(async (cwd) => {
    plant(cwd, makeFiles(cwd));
    const env = { PATH: `${cwd}/a:${cwd}/b:${cwd}/c` };
    const fates = [];
    for (const [launcher, [rules, command]] of Object.entries(LAUNCHERS)) {
      const options = { env, cwd, rules };
      const found = explainSync("tool", options);
      const { path, starts, fallsBackTo, problems } = found;
      // On Deno, `run` would start it through `env`.
      const { stdout } = rules === "spawn"
        ? spawnSync(...command(), { env, cwd, encoding: "utf8" })
        : run(command(), { env, cwd });
      const ran = /^ran (.*)/m.exec(stdout ?? "")?.[1];
      const context = `${launcher} ran ${ran} in ${label}: ${
        JSON.stringify(problems)
      }`;
      assert.equal(starts, ran !== undefined && ran === path, context);
      assert.ok(starts || problems.length > 0, context);
      // dash moves on from every refusal, and `execvp` only from an absent file.
      if (launcher !== "dash" || fallsBackTo) {
        assert.equal(fallsBackTo, ran === path ? undefined : ran, context);
      }
      if (launcher === "execvp") {
        assert.deepEqual(await explain("tool", options), found);
      }
      fates.push(starts ? "starts" : fallsBackTo ? "falls back" : "fails");
    }
    return fates;
  });
}

const needs = { on: LINUX_X64, needs: ["gcc", "bash", "dash", "perl"] };
const sound = { "b/tool": script("#!/bin/sh") };

testWith(
  needs,
  "each kind of file starts, fails or falls back as explain says",
  async () => {
    for (const [kind, file] of Object.entries(PLAIN)) {
      await compare(() => ({ "a/tool": file(), ...sound }), kind);
    }
  },
);

testWith(
  needs,
  `so do ${CASES} random trees, with chains of interpreters`,
  async () => {
    const tally = { "starts": 0, "falls back": 0, "fails": 0 };
    for (const kinds of fc.sample(tree, { seed: 12, numRuns: CASES })) {
      const [fate] = await compare(
        (folder) => filesOf(kinds, folder),
        JSON.stringify(kinds),
      );
      tally[fate]++;
    }
    assert.ok(
      Object.values(tally).every((it) => it > CASES / 12),
      JSON.stringify(tally),
    );
  },
);

testWith(
  needs,
  "so do chains around the kernel's limit, and loops",
  async () => {
    const chain = (length, end) => (folder) => ({
      ...sound,
      ...Object.fromEntries(Array.from({ length }, (_, i) => [
        i === 0 ? "a/tool" : `i/${i}`,
        script(
          `#!${
            i + 1 < length ? `${folder}/i/${i + 1}` : end.replace("@", folder)
          }`,
        ),
      ])),
      "ring": { link: "ring" },
    });
    for (let length = 1; length <= 7; length++) {
      for (
        const end of [
          "/bin/sh",
          "/usr/bin/env /bin/sh",
          "/no/such",
          "@/a/tool",
          "@/ring",
        ]
      ) {
        await compare(chain(length, end), `${length} scripts to ${end}`);
      }
    }
  },
);

testWith(
  needs,
  "a script that env starts again for ever does not start",
  () =>
    inFolder((cwd) => {
      plant(cwd, {
        "self": script("#!/usr/bin/env self"),
        "bare": script("#!/usr/bin/env"),
      });
      for (const name of ["self", "bare"]) {
        const { starts, problems } = explainSync(name, {
          rules: "posix",
          path: cwd,
        });
        assert.deepEqual([starts, problems[0].code], [
          false,
          "interpreter-loop",
        ]);
        const { stdout } = run([`${cwd}/${name}`], {
          env: { PATH: cwd },
          timeout: 500,
        });
        assert.ok(!stdout?.includes("ran"));
      }
    }),
);

testWith(
  { on: LINUX_X64, needs: ["timeout", ...STRANGER_NEEDS] },
  "no program of this machine that starts is said not to",
  () =>
    inFolder((cwd) => {
      const env = { PATH: "/usr/sbin:/usr/bin" };
      const judged = ["/usr/bin", "/usr/sbin"]
        .flatMap((it) =>
          fs.readdirSync(it).map((name) =>
            explainSync(`${it}/${name}`, { rules: "posix", env })
          )
        )
        .filter(({ path }) => path !== undefined);
      assert.ok(judged.length > 200);
      for (const { path, problems } of judged.filter(({ starts }) => !starts)) {
        const command = asStranger([
          program("timeout"),
          "5",
          path,
          "--version",
        ]);
        const { status } = run(command, { env, cwd, input: "" });
        assert.ok(
          status === 126 || status === 127,
          `status ${status}: ${problems[0].message}`,
        );
      }
    }),
);
