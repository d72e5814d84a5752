// @ts-nocheck: tests have no types
// What each machine makes of each format, on the in-memory host.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";
import fc from "fast-check";
import { explainSync } from "../../../src/diagnose/mod.ts";
import { PERMISSIONS } from "../../../src/core/port/permissions.ts";
import {
  elf,
  GZIP,
  HTML,
  LFS_POINTER,
  machO,
  universal,
} from "../../support/programs.ts";
import { memoryHost } from "../../support/table.ts";
import { exitingWith } from "../../support/windows.ts";

const GLIBC = "/lib64/ld-linux-x86-64.so.2", MUSL = "/lib/ld-musl-x86_64.so.1";
const BINFMT = "/proc/sys/fs/binfmt_misc";

function pe(changes = {}) {
  const image = exitingWith("x.exe", 0).content;
  for (const [at, value] of Object.entries(changes)) {
    image.writeUInt16LE(value, Number(at));
  }
  return image;
}

const based = (loader) => ({
  "/bin/sh": { content: elf({ loader }) },
  [loader]: { content: elf() },
});
const mac = (cpu, files) => ({ machine: { system: "darwin", cpu }, files });
const ROSETTA = { "/Library/Apple/usr/libexec/oah/libRosettaRuntime": {} };
const handler = (content, status = "enabled\n") => ({
  files: {
    [`${BINFMT}/status`]: { content: status },
    [`${BINFMT}/it`]: { content },
  },
});
const QEMU =
  "enabled\ninterpreter /qemu\nflags: F\noffset 18\nmagic b701\nmask ff00\n";

const DEBIAN = { files: based(GLIBC) };
const ALPINE = { files: based(MUSL) };
const WINDOWS = { platform: "windows" };
const WINDOWS_ARM = { ...WINDOWS, machine: { system: "win32", cpu: "arm64" } };

function explained(content, { name, rules, files, change, ...machine }) {
  const [path, file] = machine.platform
    ? ["C:\\a", name ?? "x.exe"]
    : ["/a", name ?? "x"];
  const host = memoryHost({
    ...machine,
    files: { ...files, [`${path}/${file}`]: { content } },
  });
  return explainSync(file, { path, rules, host: { ...host, ...change } });
}

const tar = Buffer.alloc(512);
tar.write("x");
tar.write("ustar", 257);

/** The reason, the machine, the file, and the problem. One with a `?` is only a warning. */
for (
  const [reason, machine, content, expected] of [
    ["glibc on glibc", DEBIAN, elf({ loader: GLIBC })],
    [
      "musl on glibc",
      DEBIAN,
      elf({ loader: MUSL }),
      /^missing-loader .*ld-musl.* built for musl, and this system has glibc/,
    ],
    [
      "glibc on musl",
      ALPINE,
      elf({ loader: GLIBC }),
      /^missing-loader .*built for glibc, and this system has musl/,
    ],
    [
      "a loader that patchelf moved to the end",
      DEBIAN,
      elf({ loader: "/nix/store/x/ld.so", at: 3e6 }),
      /^missing-loader .*for Nix/,
    ],
    [
      "a host that reads nothing",
      { change: { readPartSync: undefined } },
      HTML,
    ],
    [
      "a host that names no machine",
      { change: { machine: undefined } },
      machO("x64"),
    ],
    ["32 bits on 64", DEBIAN, elf({ cpu: "ia32", bits: 32 })],
    [
      "32 bits without their loader",
      DEBIAN,
      elf({ cpu: "ia32", bits: 32, loader: "/lib/ld-linux.so.2" }),
      /^missing-loader .*32-bit glibc/,
    ],
    [
      "arm64 on x64",
      DEBIAN,
      elf({ cpu: "arm64" }),
      /^wrong-cpu .*built for arm64, and this machine is x64/,
    ],
    [
      "a big-endian CPU",
      DEBIAN,
      elf({ cpu: "s390x", big: true }),
      /^wrong-cpu .*s390x/,
    ],
    [
      "x64 on arm64",
      { machine: { system: "linux", cpu: "arm64" } },
      elf(),
      /^wrong-cpu .*Linux on arm64$/,
    ],
    ["an unknown machine", { machine: { system: "linux", cpu: "vax" } }, elf()],
    ["an emulator", handler(QEMU), elf({ cpu: "arm64" })],
    [
      "an emulator for another CPU",
      handler(QEMU),
      elf({ cpu: "arm", bits: 32 }),
      /^wrong-cpu/,
    ],
    [
      "a disabled emulator",
      handler(QEMU.replace("en", "dis")),
      elf({ cpu: "arm64" }),
      /^wrong-cpu/,
    ],
    [
      "a disabled table",
      handler(QEMU, "disabled\n"),
      elf({ cpu: "arm64" }),
      /^wrong-cpu/,
    ],
    ["a handler by extension", {
      ...handler("enabled\nextension .jar\n"),
      name: "x.jar",
    }, "PK\x03\x04"],
    ["the other CPU's loader, with the table out of sight", {
      files: { "/lib/ld": { content: elf({ cpu: "arm64" }) } },
    }, elf({ cpu: "arm64", loader: "/lib/ld" })],
    ["what systemd registers, where the table may not be read", {
      files: {
        "/etc/binfmt.d/q.conf": {
          content: "# arm\n:q:M:18:\\xb7\\x00::/qemu:F\n",
        },
      },
      change: {
        [PERMISSIONS]: () => ({ canRead: (path) => !path.startsWith("/proc") }),
      },
    }, elf({ cpu: "arm64" })],
    [
      "Mach-O on Linux",
      DEBIAN,
      machO("x64"),
      /^wrong-system .*for macOS \(Mach-O\), and this system is Linux/,
    ],
    [
      "a universal binary on Linux",
      DEBIAN,
      universal("x64", "arm64"),
      /^wrong-system .*macOS/,
    ],
    ["PE on Linux", DEBIAN, pe(), /^wrong-system .*for Windows/],
    ["Cosmopolitan on Linux", DEBIAN, "MZqFpD='\n\0\0\x10", /^\?no-shebang/],
    ["a Linux program on FreeBSD", {
      machine: { system: "freebsd", cpu: "x64" },
    }, elf({ loader: GLIBC })],

    ["arm64 on Apple silicon", mac("arm64"), machO("arm64")],
    [
      "x64 without Rosetta",
      mac("arm64"),
      machO("x64"),
      /^wrong-cpu .*without Rosetta softwareupdate --install-rosetta$/,
    ],
    ["x64 with Rosetta", mac("arm64", ROSETTA), machO("x64")],
    ["arm64, seen from under Rosetta", mac("x64", ROSETTA), machO("arm64")],
    ["arm64 on an Intel Mac", mac("x64"), machO("arm64"), /^wrong-cpu/],
    ["32 bits on a Mac", mac("x64"), universal("ia32"), /^wrong-cpu .*ia32/],
    ["a universal binary", mac("arm64"), universal("x64", "arm64")],
    [
      "a cut Mach-O",
      mac("x64"),
      machO("x64").subarray(0, 200),
      /^truncated-file/,
    ],
    ["a dylib", mac("x64"), machO("x64", 6), /^not-a-program .*shared library/],
    [
      "ELF on a Mac",
      mac("x64"),
      elf(),
      /^wrong-system .*Linux .*this system is macOS/,
    ],
    ["PE on a Mac", mac("x64"), pe(), /^wrong-system/],
    [
      "several words for env on a Mac",
      mac("x64", { "/usr/bin/env": {}, "/a/sh": {} }),
      "#!/usr/bin/env sh -e\n",
      /^\?shebang-arguments/,
    ],
    [
      "a script as the interpreter on a Mac",
      mac("x64", { "/python": { content: "#!/bin/sh\n" } }),
      "#!/python\n",
      /^interpreter-loop .*macOS/,
    ],

    ["PE on Windows", WINDOWS, pe()],
    ["32 bits on Windows", WINDOWS, pe({ 0x44: 0x14c })],
    [
      "arm64 on x64 Windows",
      WINDOWS,
      pe({ 0x44: 0xaa64 }),
      /^wrong-cpu .*Windows on x64$/,
    ],
    ["x64 on arm64 Windows", WINDOWS_ARM, pe()],
    ["a DLL", WINDOWS, pe({ 0x56: 0x2022 }), /^not-a-program/],
    [
      "a 16-bit program",
      WINDOWS,
      pe({ 0x40: 0x454e }),
      /^wrong-system .*16-bit/,
    ],
    ["a cut PE", WINDOWS, pe().subarray(0, 0x200), /^truncated-file/],
    [
      "ELF on Windows",
      WINDOWS,
      elf(),
      /^wrong-system .*this system is Windows/,
    ],
    ["Mach-O on Windows", WINDOWS, machO("x64"), /^wrong-system/],
    ["an empty .exe", WINDOWS, "", /^empty-file/],
    ["text as an .exe", WINDOWS, "echo", /^not-a-program/],
    ["Cosmopolitan on Windows", WINDOWS, "MZqFpD='\n\0\0\x10"],
    ["an empty .cmd", { ...WINDOWS, name: "x.cmd" }, "", /^\?not-for-spawn/],
    ["a page as a .cmd", { ...WINDOWS, name: "x.cmd" }, HTML, /^not-a-program/],
    [
      "a .cmd under spawn",
      { ...WINDOWS, name: "pkg.cmd", rules: "spawn" },
      "@echo",
      /^needs-shell .*EINVAL .*tool\(\)/,
    ],
    [
      "a .js under spawn",
      { ...WINDOWS, name: "x.js", rules: "spawn" },
      "1",
      /^needs-shell .*spawn its interpreter/,
    ],
    ["a .js under cmd", { ...WINDOWS, name: "x.js" }, "1"],

    ["a file that was given no content", {}, undefined],
    ["an empty file", {}, "", /^empty-file .*failed download/],
    [
      "an LFS pointer",
      {},
      LFS_POINTER,
      /^not-a-program .*Git LFS pointer.* git -C \/a lfs pull$/,
    ],
    ["a page", {}, HTML, /^not-a-program .*HTML page.*curl needs -fL/],
    ["an object store's error", {}, '<?xml version="1.0"?><Error>', /XML/],
    ["an API's error", {}, '{\n  "message": "Not Found"\n}', /JSON/],
    ["a bare error", {}, "404: Not Found", /server's error/],
    ["gzip", {}, GZIP, /^not-a-program .*gzip archive.*unpack it/],
    ["tar", {}, tar, /tar archive/],
    ["zip", {}, "PK\x03\x04", /zip archive/],
    ["a Java class", {}, Buffer.from("cafebabe00000041", "hex"), /Java class/],
    ["a package", {}, "!<arch>\ndebian-binary", /Debian package/],
    ["text", {}, "echo\n", /^\?no-shebang .*only a shell's fallback/],
    ["text that looks like others", {}, "MZ=1; { echo; }\n\0", /^\?no-shebang/],
    ["a script for PowerShell", { name: "x.ps1", rules: "powershell" }, "echo"],
    [
      "an interpreter whose name is not UTF-8",
      {},
      Buffer.from("#!/caf\xe9/sh\n", "latin1"),
    ],
  ]
) {
  test(`what starts: ${reason}`, () => {
    const { path, starts, problems } = explained(content, machine);
    assert.ok(path);
    const told = problems.map((it) =>
      `${starts ? "?" : ""}${it.code} ${it.message} ${it.fix}`
    );
    if (!expected) return assert.deepEqual([starts, told], [true, []]);
    assert.equal(told.length, 1);
    assert.match(told[0], expected);
    assert.equal(starts, expected.source.startsWith("^\\?"));
  });
}

test("no header makes a reader throw, loop or read without bound", () => {
  const seeds = [
    elf({ loader: GLIBC }),
    elf({ loader: MUSL, at: 90_000 }),
    elf({ cpu: "arm", bits: 32, big: true, loader: GLIBC }),
    machO("x64"),
    universal("x64", "arm64"),
    pe(),
    Buffer.from('#!/usr/bin/env -S -u A "x" ${B}\r\n'),
    Buffer.from("#!/a/x\n"),
  ];
  const byte = fc.oneof(fc.constantFrom(0, 1, 0x7f, 0x80, 0xff), fc.nat(255));
  const edit = fc.tuple(
    fc.oneof(fc.nat(72), fc.nat(400)),
    byte,
    fc.constantFrom(1, 1, 2, 4, 8),
  );
  const codes = new Set();
  fc.assert(
    fc.property(
      fc.constantFrom(...seeds),
      fc.array(edit, { maxLength: 6 }),
      fc.option(fc.nat(1200), { freq: 2, nil: undefined }),
      fc.constantFrom(
        { files: { ...based(GLIBC), "/usr/bin/env": {} } },
        mac("x64"),
        WINDOWS,
      ),
      fc.boolean(),
      (seed, edits, cut, { files, ...machine }, padded) => {
        const content = Buffer.concat([
          seed,
          Buffer.alloc(padded ? 200_000 : 0, 1),
        ]).subarray(0, cut);
        for (const [at, value, width] of edits) {
          content.subarray(at, at + width).fill(value);
        }
        const path = machine.platform ? "C:\\a\\x.exe" : "/a/x";
        const host = memoryHost({
          ...machine,
          files: { ...files, [path]: { content } },
        });
        let asked = 0;
        const readPartSync = (file, offset, length) => {
          assert.ok(
            [offset, length].every((it) => Number.isSafeInteger(it) && it >= 0),
          );
          asked += length;
          return host.readPartSync(file, offset, length);
        };
        const { problems } = explainSync(path, {
          host: { ...host, readPartSync },
        });
        assert.ok(asked <= 96 * 1024, `${asked} bytes`);
        for (const { code } of problems) codes.add(code);
      },
    ),
    { seed: 12, numRuns: 6000 },
  );
  assert.ok(codes.size >= 8, [...codes].join());
});

test("interpreters that fan out are followed only so far", () => {
  const files = { "/usr/bin/env": {} }, path = [];
  for (let directory = 0; directory < 50; directory++) {
    path.push(`/d${directory}`);
    for (let name = 0; name < 50; name++) {
      const line = directory < 49
        ? "#!/no/such"
        : `#!/usr/bin/env n${name + 1}`;
      files[`/d${directory}/n${name}`] = { content: line };
    }
  }
  const host = memoryHost({ files });
  let reads = 0;
  const readPartSync = (...args) => (reads++, host.readPartSync(...args));
  explainSync("n0", { path, host: { ...host, readPartSync } });
  assert.equal(reads, 64);
});
