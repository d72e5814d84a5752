// @ts-nocheck: tests have no types
// What a call leaves behind, found without the code under test.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import fs from "node:fs";
import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";
import {
  filesBelow,
  inFolder,
  MAC,
  output,
  run,
  withOwnEnv,
} from "./machine.ts";

function orEmpty(read) {
  try {
    return read();
  } catch {
    return "";
  }
}

/** The pids of the other processes whose current directory is in this folder. */
function pidsWorkingIn(folder) {
  const { stdout } = run(["/usr/sbin/lsof", "-d", "cwd", "-Fn"], { cwd: "/" });
  return Array.from(stdout.matchAll(/^p(\d+)\n(?:f.*\n)?n(.*)/gm))
    .filter(([, pid, cwd]) =>
      pid !== `${process.pid}` && `${cwd}/`.startsWith(`${folder}/`)
    )
    .map(([, pid]) => pid);
}

/**
 * The living processes that have this home, by pid: each one's command, and then its variables. A daemon counts too.
 * System Integrity Protection hides the variables of Apple's own programs, so on macOS one that works in the home counts as well.
 */
export function processesWith(home) {
  const inHome = MAC ? pidsWorkingIn(home) : [];
  const table = output(["ps", "axeww", "-o", "pid=", "-o", "command="]);
  return Object.fromEntries(
    Array.from(table.matchAll(/^ *(\d+) (.*)/gm), (it) => it.slice(1))
      .filter(([pid, command]) =>
        inHome.includes(pid) || `${command} `.includes(` HOME=${home} `)
      ),
  );
}

/** Waits until no process but those in `kept` has this home. A killed one can take a moment to die. */
export async function assertNoProcessWith(home, kept = {}) {
  const left = () =>
    Object.entries(processesWith(home)).filter(([pid]) => !(pid in kept));
  for (let tries = 0; tries < 200 && left().length > 0; tries++) {
    await sleep(25);
  }
  assert.deepEqual(left(), []);
}

const hash = (bytes) => createHash("sha1").update(bytes).digest("hex");

function contentsOf(folder, ignored) {
  return Object.fromEntries(
    filesBelow(folder).filter((it) => !ignored?.test(it)).map((file) => [
      file,
      fs.statSync(file).isFile() && hash(fs.readFileSync(file)),
    ]),
  );
}

/**
 * Gives the result of `call`, which must leave no process with this home, no file
 * or open descriptor in the temporary directory, and every file of the home as it was, but for those that match `ignored`.
 */
export function withoutTraces(home, call, ignored) {
  return inFolder(async (TMPDIR) => {
    const [files, processes] = [contentsOf(home, ignored), processesWith(home)];
    const result = await withOwnEnv({ TMPDIR }, call);
    await assertNoProcessWith(home, processes);
    // Only Linux names a descriptor's file. traces.test.ts counts them everywhere.
    const open = fs.readdirSync("/dev/fd")
      .map((fd) => orEmpty(() => fs.readlinkSync(`/dev/fd/${fd}`)));
    assert.deepEqual(open.filter((it) => it.startsWith(TMPDIR)), []);
    assert.deepEqual(fs.readdirSync(TMPDIR), []);
    assert.deepEqual(contentsOf(home, ignored), files);
    return result;
  });
}
