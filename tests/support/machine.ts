// @ts-nocheck: tests have no types
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import process from "node:process";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { spawnOnDeno } from "./deno_spawn.ts";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const RUNTIME = "Deno" in globalThis
  ? "deno"
  : "Bun" in globalThis
  ? "bun"
  : "node";
export const WINDOWS = process.platform === "win32";
export const WINE = WINDOWS && process.env.WINELOADER !== undefined;
export const LINUX = process.platform === "linux";
export const MAC = process.platform === "darwin";
export const UNIX = !WINDOWS;
/** Where scripts/fetch_runtimes.sh has builds to offer. */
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

/** A number of random cases: a tenth of it in the short run, and a quarter on Bun and Deno, where only the host differs. */
export function cases(count) {
  return Math.ceil(count / (!FULL ? 10 : RUNTIME === "node" ? 1 : 4));
}

/** Variants of one slow test: the first alone in the short run. */
export function variants(list) {
  return FULL ? list : list.slice(0, 1);
}

/** Found without the code under test. On macOS Apple's own shells come first, since they are what users have. */
export function program(name) {
  const onPath = process.env.PATH.split(path.delimiter);
  return [...MAC ? ["/bin"] : [], ...onPath, "/usr/bin", "/bin"]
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
 * machine, and a failure in CI. `wineFault` says why Wine cannot run it.
 */
export function testWith({ on = true, needs = [], wineFault }, name, body) {
  if (process.env.WHICH_TS_LIST_TESTS) {
    return console.log(`LISTED ${JSON.stringify({ name, on, needs })}`);
  }
  if (on && WINE && wineFault) {
    console.warn(`SKIPPED under Wine, as ${wineFault}: ${name}`);
    return test(name, { skip: wineFault }, () => {});
  }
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

/** Drops the line that Bun adds to its stderr under Wine. */
export function withoutWineNoise(stderr) {
  return WINE && typeof stderr === "string"
    ? stderr.replace(/^Internal error: directory mismatch .*\n/gm, "")
    : stderr;
}

export function run(command, options = {}) {
  const spawn = ([file, ...args], options) =>
    spawnSync(file, args, {
      encoding: "utf8",
      maxBuffer: 2 ** 28,
      timeout: 120_000,
      // Node's pipes are sockets, and on one bash reads ~/.bashrc even for `-c`.
      stdio: [options.input === undefined ? "ignore" : "pipe", "pipe", "pipe"],
      ...options,
    });
  const result = RUNTIME === "deno"
    ? spawnOnDeno(spawn, command, options)
    : spawn(command, options);
  return { ...result, stderr: withoutWineNoise(result.stderr) };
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

/** The files in a folder, at any depth. Bun's `recursive` stops at the second level under Wine. */
export function filesBelow(folder) {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((it) => {
    const file = `${folder}/${it.name}`;
    return it.isDirectory() ? filesBelow(file) : file;
  });
}

/** The same for a folder of the checkout, relative to its root. */
export function filesIn(folder) {
  return filesBelow(ROOT + folder).map((file) => file.slice(ROOT.length));
}

/** On Windows a child's console host holds its cwd a little longer, and Deno ignores `maxRetries`. */
async function removeFolder(folder) {
  for (let tries = 0;; tries++) {
    try {
      return fs.rmSync(folder, { recursive: true, force: true });
    } catch (error) {
      if (!WINDOWS || tries === 200) throw error;
      await sleep(100);
    }
  }
}

/** Gives `body` a fresh folder that every user can enter. macOS's own TMPDIR is too long for the path of a socket. */
export async function inFolder(body) {
  const folder = fs.realpathSync.native(
    fs.mkdtempSync(path.join(MAC ? "/tmp" : tmpdir(), "which-ts-test-")),
  );
  fs.chmodSync(folder, 0o755);
  try {
    return await body(folder);
  } finally {
    if (!WINDOWS && !IS_ROOT) run(["chmod", "-R", "u+rwx", folder]);
    await removeFolder(folder);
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

/** Runs `body` with these variables in this process. */
export async function withOwnEnv(variables, body) {
  const set = ([name, value]) => {
    if (value === undefined) delete process.env[name];
    else process.env[name] = value;
  };
  const before = Object.keys(variables).map((it) => [it, process.env[it]]);
  Object.entries(variables).forEach(set);
  try {
    return await body();
  } finally {
    before.forEach(set);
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
