import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import process from "node:process";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { spawnOnDeno } from "./deno_spawn.ts";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const RUNTIME = "Deno" in globalThis
  ? "deno"
  : "Bun" in globalThis
  ? "bun"
  : "node";
export const WINDOWS = process.platform === "win32";
export const LINUX = process.platform === "linux";
/** Where scripts/fetch_nodes.sh has builds of Node to offer. */
export const LINUX_X64 = LINUX && process.arch === "x64";
export const IS_ROOT = process.getuid?.() === 0;
/** The full run has the packages of tools/, and all the cases. */
export const FULL = process.env.WHICH_TS_FULL === "1";
export const CLI = path.join(ROOT, "dist/cli.cjs");

/** The command that runs a script on the runtime under test. */
export const START = RUNTIME === "deno"
  ? [process.execPath, "run", "-A", "--quiet"]
  : [process.execPath];

/** As `START`, but on Deno with these permissions alone. */
export function startWith(...permissions) {
  return START.flatMap((word) =>
    word === "-A" ? ["--no-prompt", ...permissions] : word
  );
}

/** Goes after a script: Bun takes a `--` there for its own. */
export const OWN_DASHES = RUNTIME === "bun" ? ["--"] : [];

/** Keeps Deno from putting a `node` of its own on a PATH that has none. */
export const NO_SHIM = { DENO_DISABLE_NODE_SHIM: "1" };

/** A number of random cases: a tenth of it in the short run. */
export function cases(count) {
  return FULL ? count : Math.ceil(count / 10);
}

/** Variants of one slow test: the first alone in the short run. */
export function variants(list) {
  return FULL ? list : list.slice(0, 1);
}

/** Found without the code under test. */
export function program(name) {
  return [...process.env.PATH.split(path.delimiter), "/usr/bin", "/bin"]
    .map((directory) => path.resolve(directory, name))
    .find((file) => fs.existsSync(file));
}

function lacks(need) {
  if (need === "root") return !IS_ROOT;
  if (need === "mount namespaces") {
    return run(["unshare", "-m", "true"]).status !== 0;
  }
  return !program(need);
}

/**
 * A test for some platform, which needs some programs or rights. It is skipped
 * on other platforms. What is merely not installed is a notice on a user's
 * machine, and a failure in CI.
 */
export function testWith({ on = true, needs = [] }, name, body) {
  const missing = on ? needs.filter(lacks).join(", ") : "";
  if (on && !missing) return test(name, body);
  if (missing && process.env.CI === "true") {
    return test(name, () => {
      throw new Error(`This test needs ${missing}`);
    });
  }
  if (missing) console.warn(`SKIPPED, for want of ${missing}: ${name}`);
  return test(name, {
    skip: missing ? `needs ${missing}` : "does not apply here",
  }, () => {});
}

export function run(command, options = {}) {
  const spawn = ([file, ...args], options) =>
    spawnSync(file, args, {
      encoding: "utf8",
      maxBuffer: 2 ** 28,
      timeout: 120_000,
      ...options,
    });
  return RUNTIME === "deno"
    ? spawnOnDeno(spawn, command, options)
    : spawn(command, options);
}

/** The stdout of a command that must succeed. */
export function output(command, options) {
  const { status, stdout, stderr, error } = run(command, options);
  if (status !== 0) {
    throw new Error(
      `${command.join(" ")} gave ${error ?? status}\n${stdout}\n${stderr}`,
    );
  }
  return stdout;
}

/** Gives `body` a fresh folder that every user can enter. */
export async function inFolder(body) {
  const folder = fs.realpathSync.native(
    fs.mkdtempSync(path.join(tmpdir(), "which-ts-test-")),
  );
  fs.chmodSync(folder, 0o755);
  try {
    return await body(folder);
  } finally {
    if (!WINDOWS && !IS_ROOT) run(["chmod", "-R", "u+rwx", folder]);
    // On Windows a child's console host holds its cwd a little longer. Only the async form waits.
    await fs.promises.rm(folder, {
      recursive: true,
      force: true,
      maxRetries: 20,
    });
  }
}

/** Runs `body` with this process in another directory. */
export async function inDirectory(directory, body) {
  const before = process.cwd();
  process.chdir(directory);
  try {
    return await body();
  } finally {
    process.chdir(before);
  }
}

const MAKE_SOCKET =
  "socket(S, AF_UNIX, SOCK_STREAM, 0) and bind(S, pack_sockaddr_un(shift)) or die";

/** Makes real files from the notation of `createMemoryHost`, plus `fifo`, `socket` and `acl`. */
export function plant(folder, files) {
  for (const [name, file] of Object.entries(files)) {
    const target = path.join(folder, name);
    fs.mkdirSync(path.dirname(target), { recursive: true });
    if (file.link !== undefined) fs.symlinkSync(file.link, target);
    else if (file.directory) fs.mkdirSync(target, { recursive: true });
    else if (file.fifo) output(["mkfifo", target]);
    else if (file.socket) {
      output(["perl", "-MSocket", "-e", MAKE_SOCKET, path.basename(target)], {
        cwd: path.dirname(target),
      });
    } else fs.writeFileSync(target, file.content ?? "");
  }
  // Deepest first, so that a closed directory does not hide what is in it.
  for (
    const [name, file] of Object.entries(files).sort(([a], [b]) =>
      b.length - a.length
    )
  ) {
    if (file.link !== undefined) continue;
    const target = path.join(folder, name);
    if (IS_ROOT) fs.chownSync(target, file.uid ?? 0, file.gid ?? 0);
    fs.chmodSync(target, file.mode ?? 0o755);
    if (file.acl) output(["setfacl", "-m", file.acl, target]);
  }
}

/** `inFolder`, with files in it. */
export function withFiles(files, body) {
  return inFolder((folder) => {
    plant(folder, files);
    return body(folder);
  });
}

/** Puts the built package into a project, as an install would. */
export function copyPackage(project, from = ROOT) {
  for (const part of ["package.json", "dist"]) {
    fs.cpSync(
      path.join(from, part),
      `${project}/node_modules/which-ts/${part}`,
      { recursive: true },
    );
  }
}
