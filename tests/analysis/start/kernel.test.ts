// @ts-nocheck: tests have no types
// Causes that lie in the kernel's state, each set up in a namespace of its own.
import assert from "node:assert/strict";
import fs from "node:fs";
import { cliIn } from "../../support/cli.ts";
import {
  LINUX_X64,
  program,
  run,
  RUNTIME,
  testWith,
  withFiles,
} from "../../support/machine.ts";
import {
  compile,
  forCpu,
  SHELL_BODY,
  withLoader,
} from "../../support/programs.ts";

const json = ({ stdout, stderr }) =>
  JSON.parse(stdout || assert.fail(stderr))[0];
const after = (flags, setUp, ...args) => (words) => [
  ...[program("unshare"), flags, "/bin/sh", "-ec"],
  `(PATH=/usr/bin:/bin; ${setUp}); shift ${args.length}; exec "$@"`,
  "sh",
  ...args,
  ...words,
];

testWith(
  { on: LINUX_X64, needs: ["gcc", "root", "mount namespaces"] },
  "a musl program is named as such where musl's loader is missing",
  () =>
    withFiles({
      "bin/tool": { content: withLoader("/lib/ld-musl-x86_64.so.1") },
    }, (folder) => {
      // The loader is hidden, if this machine has it.
      const command = after(
        "-m",
        '[ ! -e "$1" ] || mount -t tmpfs none "$(dirname "$(realpath "$1")")"',
        "/lib/ld-musl-x86_64.so.1",
      );
      assert.ok(
        fs.readFileSync(`${folder}/bin/tool`).indexOf("/lib/ld-musl") > 512,
      );
      assert.equal(run(command([`${folder}/bin/tool`])).status, 127);
      const { starts, problems } = json(
        cliIn(folder, { PATH: "@/bin" })(["--explain", "--json", "tool"], {
          command,
        }),
      );
      assert.equal(starts, false);
      assert.match(
        problems[0].message,
        /loader \/lib\/ld-musl-x86_64\.so\.1, .*built for musl, and this system has glibc$/,
      );
    }),
);

const BINFMT = "/proc/sys/fs/binfmt_misc";
const MOUNT_BINFMT = `mount -t binfmt_misc none ${BINFMT}`;
// Linux gives a user namespace its own table from 6.7 on.
const hasOwnTable = LINUX_X64 && program("unshare") &&
  run(after("-Urm", MOUNT_BINFMT)(["/bin/true"])).status === 0;

testWith(
  { on: hasOwnTable, needs: ["gcc"] },
  "a program for another CPU starts if binfmt_misc has an emulator for it",
  () =>
    withFiles({
      "bin/served": { content: forCpu(compile(), "arm64") },
      "bin/unserved": { content: forCpu(compile(), "s390x") },
      "emulator": { content: `#!/bin/sh\n${SHELL_BODY}` },
    }, (folder) => {
      const command = after(
        "-Urm",
        `${MOUNT_BINFMT}; printf %s "$1" >${BINFMT}/register`,
        `:arm:M:16:\\x02\\x00\\xb7\\x00:\\xfe\\xff\\xff\\xff:${folder}/emulator:`,
      );
      for (const [name, starts] of [["served", true], ["unserved", false]]) {
        const { stdout } = run(command([`${folder}/bin/${name}`]));
        const found = json(
          cliIn(folder, { PATH: "@/bin" })(["--explain", "--json", name], {
            command,
          }),
        );
        assert.deepEqual([stdout.startsWith("ran"), found.starts], [
          starts,
          starts,
        ]);
      }
    }),
);

testWith(
  { on: LINUX_X64, needs: ["root", "mount namespaces"] },
  "on a noexec mount the cause is the mount, whatever the mode",
  () =>
    withFiles({
      ...Object.fromEntries(["700", "755", "644"].map((mode) => [
        `no exec/m${mode}`,
        { content: "#!/bin/sh\n", mode: parseInt(mode, 8) },
      ])),
      "no exec/sub/x": { directory: true },
    }, (folder) => {
      const noexec =
        'mount --bind "$1" "$1"; mount -o remount,bind,noexec "$1"';
      const explained = (name, setUp) =>
        json(
          cliIn(folder, { PATH: "@/no exec" })(["--explain", "--json", name], {
            command: after("-m", setUp, `${folder}/no exec`, folder),
          }),
        );
      for (const name of ["m700", "m755", "m644"]) {
        const { path, starts, problems: [problem] } = explained(name, noexec);
        // Deno's lookup goes by the mode.
        assert.equal(path === null, RUNTIME !== "deno" || name === "m644");
        assert.deepEqual([starts, problem.code], [false, "not-executable"]);
        assert.match(
          problem.message,
          /is on @\/no exec, which is mounted noexec/,
        );
        assert.doesNotMatch(problem.fix, /chmod/);
      }
      // A later mount above it hides the noexec one.
      assert.equal(
        explained("m700", `${noexec}; mount --bind "$2" "$2"`).starts,
        true,
      );
    }),
);

testWith(
  { on: LINUX_X64 },
  "a directory whose name is not UTF-8 is not called missing",
  () =>
    withFiles({}, (folder) => {
      const command = (words) => [
        "/bin/sh",
        "-ec",
        `dir=$PWD/$(printf 'caf\\351'); /bin/mkdir -p "$dir"; /bin/cp /bin/true "$dir/tool"
      PATH=$dir; tool; exec "$@"`,
        "sh",
        ...words,
      ];
      for (const args of [["--explain", "tool"], ["--doctor"]]) {
        const { stdout, stderr } = cliIn(folder, { PATH: "/bin" })(args, {
          command,
        });
        assert.match(stdout + stderr, /is not (?:valid )?UTF-8/);
        assert.doesNotMatch(stdout, /remove it|does not exist|install it/);
      }
    }),
);
