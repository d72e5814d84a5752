// @ts-nocheck: tests have no types
// Git's bash on Windows, and the java of JAVA_HOME.
import assert from "node:assert/strict";
import { test } from "node:test";
import { locateSync } from "../../../src/locate/mod.ts";
import { counting } from "../../support/counting.ts";
import * as explained from "../../support/explain_table.ts";
import * as located from "../../support/locate_table.ts";

const SYSTEM32 = "C:\\Windows\\System32", WSL = `${SYSTEM32}\\bash.exe`;
const gitIn = (root) => [`${root}\\cmd\\git.exe`, `${root}\\bin\\bash.exe`];
const FOR_ALL = "C:\\Program Files\\Git",
  FOR_ME = "C:\\me\\AppData\\Local\\Programs\\Git";
const bashOf = (root, Path) =>
  `${root}\\bin\\bash.exe git ${root}\\bin;${Path}`;

located.table(located.WINDOWS, [
  ...["D:\\dev tools\\Git", "D:"].map((root) => [
    `bash is beside the git in ${root}, which comes before another`,
    {
      env: { Path: `${root}\\cmd` },
      files: [...gitIn(root), ...gitIn(FOR_ALL)],
    },
    "bash",
    bashOf(root, `${root}\\cmd`),
    bashOf(FOR_ALL, `${root}\\cmd`),
  ]),
  ...["mingw64", "ucrt64", "clangarm64"].map((build) => [
    `also if PATH has Git's own programs in ${build}`,
    {
      env: { Path: `D:\\g\\${build}\\bin` },
      files: [`D:\\g\\${build}\\bin\\git.exe`, "D:\\g\\bin\\bash.exe"],
    },
    "bash",
    bashOf("D:\\g", `D:\\g\\${build}\\bin`),
  ]),
  ...[FOR_ALL, FOR_ME].map((root) => [
    `bash is in ${root}, with no git on PATH`,
    { files: gitIn(root) },
    "bash",
    bashOf(root, "C:\\a"),
  ]),
  [
    "WSL's bash on PATH comes first",
    { env: { Path: SYSTEM32 }, files: [WSL, ...gitIn(FOR_ME)] },
    "bash",
    `${WSL} path`,
    bashOf(FOR_ME, SYSTEM32),
  ],
  ["a git in the current directory leads to no bash", {
    cwd: "C:\\work\\cmd",
    env: { Path: ".;..\\cmd" },
    files: gitIn("C:\\work"),
    options: { safe: false },
  }, "bash"],
  ["nor does a git of another layout", {
    env: { Path: "D:\\g\\shims" },
    files: ["D:\\g\\shims\\git.exe", "D:\\g\\bin\\bash.exe"],
  }, "bash"],
  [
    "java is in JAVA_HOME on Windows",
    { env: { JAVA_HOME: "D:\\jdk\\" }, files: ["D:\\jdk\\bin\\java.exe"] },
    "java",
    "D:\\jdk\\bin\\java.exe java D:\\jdk\\bin;C:\\a",
  ],
]);

located.table(located.POSIX, [
  [
    "java is in JAVA_HOME, before Homebrew's unlinked one",
    {
      env: { JAVA_HOME: "/jdk" },
      files: ["/jdk/bin/java", "/opt/homebrew/opt/openjdk/bin/java"],
    },
    "java",
    "/jdk/bin/java java /jdk/bin:/a:/b",
    "/opt/homebrew/opt/openjdk/bin/java homebrew /opt/homebrew/opt/openjdk/bin:/a:/b",
  ],
  [
    "a JAVA_HOME of /usr moves nothing",
    {
      env: { JAVA_HOME: "/usr" },
      files: ["/usr/bin/x", "/opt/homebrew/bin/x"],
    },
    "x",
    "/opt/homebrew/bin/x homebrew /opt/homebrew/bin:/a:/b",
    "/usr/bin/x system /usr/bin:/a:/b",
  ],
  ["a relative JAVA_HOME is ignored", {
    env: { JAVA_HOME: "jdk" },
    files: ["/work/jdk/bin/java"],
  }, "java"],
]);

const withGit = (root, ...files) => ({
  env: { Path: `${SYSTEM32};${root}\\cmd` },
  files: [...gitIn(root), ...files],
});

explained.table("bash", explained.WINDOWS, [
  [
    "is in Git's bin",
    withGit("D:\\Git"),
    "bash",
    "off-path",
    /installed in D:\\Git\\bin,/,
  ],
  [
    "is WSL's, and the fix names Git's",
    withGit("D:\\my Git", WSL, "C:\\me\\.cargo\\bin\\bash.exe"),
    "bash",
    "wsl-bash",
    /\| for Git's bash, run "D:\\my Git\\bin\\bash\.exe"$/,
  ],
  [
    "also if that is later on PATH",
    {
      env: { Path: `${SYSTEM32};${FOR_ALL}\\bin` },
      files: [WSL, ...gitIn(FOR_ALL)],
    },
    "bash",
    "wsl-bash",
    /run "C:\\Program Files\\Git\\bin\\bash\.exe"$/,
  ],
  [
    "a Git without bash names none",
    { ...withGit("D:\\Git"), files: [WSL, "D:\\Git\\cmd\\git.exe"] },
    "bash",
    "wsl-bash",
    /\| for Git's bash, install Git for Windows/,
  ],
]);

explained.table("java", explained.POSIX, [
  [
    "is in JAVA_HOME",
    { env: { JAVA_HOME: "/jdk" }, files: ["/jdk/bin/java"] },
    "java",
    "off-path",
    /\| export PATH="\$PATH":\/jdk\/bin$/,
  ],
  ["is not there", { env: { JAVA_HOME: "/jdk" } }, "java", "not-installed"],
]);

test("one call looks for Git once, however many names it has", () => {
  function looksForGit(names) {
    const { host, calls } = counting(located.hostOf(located.WINDOWS, {
      files: ["C:\\a\\git.exe"],
    }));
    locateSync(names, { host });
    return calls.filter(([, path]) => path === "C:\\a\\git.exe").length;
  }
  assert.ok(looksForGit("x") > 0);
  assert.equal(looksForGit(["x", "y", "z"]), looksForGit("x"));
});
