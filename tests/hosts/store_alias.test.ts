// @ts-nocheck: tests have no types
// A Store alias cannot be made outside Windows, so each adapter meets the errors that one gives.
import assert from "node:assert/strict";
import { test } from "node:test";
import { which, whichSync } from "../../mod.ts";
import {
  createBunHost,
  createDenoHost,
  createNodeHost,
} from "../support/adapters.ts";

const FOLDER = "C:\\WindowsApps";
const ALIAS = `${FOLDER}\\winget.exe`;

const raise = (code, message = code) => {
  throw Object.assign(new Error(message), { code, errno: -1 });
};
const promised = (sync) => (...args) =>
  new Promise((resolve) => resolve(sync(...args)));
const entry = (alias, folder) => (path) =>
  path.toLowerCase() === ALIAS.toLowerCase()
    ? alias()
    : path === FOLDER
    ? folder
    : raise("ENOENT");

function nodeStyle(create, statCode) {
  const folder = { mode: 0o040666, isSymbolicLink: () => false };
  const calls = {
    lstat: entry(
      () => ({ mode: 0o120666, isSymbolicLink: () => true }),
      folder,
    ),
    stat: entry(() => raise(statCode), folder),
    access: entry(() => undefined),
    readdir: () => ["winget.exe"],
    opendir: () => raise("EPERM"),
    realpath: () => raise(statCode),
  };
  const fs = { existsSync: () => false, promises: {} };
  for (const [name, call] of Object.entries(calls)) {
    fs[`${name}Sync`] = Object.assign(call, { native: call });
    fs.promises[name] = promised(call);
  }
  return create(fs, { env: { Path: FOLDER }, cwd: () => "C:\\" }, "windows");
}

/**
 * In Deno's source `isFile` is Rust's, which is false for a symlink alone, and
 * `stat_extra` then sets `isSymlink` for any reparse point.
 */
function denoStyle(isFile, osError) {
  const cannotOpen = () => raise(undefined, `It failed. (os error ${osError})`);
  const calls = {
    lstat: entry(
      () => ({ isFile, isDirectory: false, isSymlink: true, mode: 0o100666 }),
      { isDirectory: true },
    ),
    stat: entry(cannotOpen, { isDirectory: true }),
    realPath: cannotOpen,
  };
  const deno = {
    build: { os: "windows" },
    cwd: () => "C:\\",
    env: new Map([["PATH", FOLDER]]),
    permissions: { querySync: () => ({ state: "granted" }) },
    readDirSync: () => [{ name: "winget.exe" }],
    readDir: () => [{ name: "winget.exe" }],
  };
  for (const [name, call] of Object.entries(calls)) {
    Object.assign(deno, { [name]: promised(call), [`${name}Sync`]: call });
  }
  return createDenoHost(deno);
}

for (
  const [title, host, expected] of [
    ["Node matches a Store alias", nodeStyle(createNodeHost, "EACCES"), ALIAS],
    ["Bun matches a Store alias", nodeStyle(createBunHost, "EACCES"), ALIAS],
    ["Deno matches a Store alias", denoStyle(true, 1920), ALIAS],
    ["Deno matches a link to an alias", denoStyle(false, 1920), ALIAS],
    ["on Deno a dangling link is no alias", denoStyle(false, 2), undefined],
    [
      "a dangling link is no alias",
      nodeStyle(createNodeHost, "ENOENT"),
      undefined,
    ],
    [
      "a link to a forbidden file is no alias",
      nodeStyle(createNodeHost, "EPERM"),
      undefined,
    ],
  ]
) {
  test(title, async () => {
    for (const realPath of [false, true]) {
      assert.equal(whichSync("winget", { host, realPath }), expected);
      assert.equal(await which("winget", { host, realPath }), expected);
    }
  });
}
