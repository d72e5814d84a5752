// @ts-nocheck: tests have no types
// Tests that write to the real registry. They take turns, and only ever add to a saved PATH.
import fs from "node:fs";
import { tmpdir } from "node:os";
import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";
import { readSavedVariables } from "../../src/hosts/windows/registry.ts";
import { runSync } from "../../src/core/port/task.ts";
import { output, WINDOWS, WINE } from "./machine.ts";
import { SYSTEM32 } from "./windows.ts";

/** They need an administrator, and leave a person's own machine alone. */
export const WRITES_REGISTRY = {
  on: WINDOWS && (WINE || process.env.CI === "true"),
};

const LOCK = `${tmpdir()}\\which-ts-registry.lock`;
const MAX_WAIT_MS = 500_000;

const KEYS = {
  HKCU: "HKCU\\Environment",
  HKLM:
    "HKLM\\SYSTEM\\CurrentControlSet\\Control\\Session Manager\\Environment",
};

export const reg = (...args) => output([`${SYSTEM32}\\reg.exe`, ...args]);

export const savedVariables = (hive) => runSync(readSavedVariables(hive));

function write(hive, { name, value, expands }) {
  const type = expands ? "REG_EXPAND_SZ" : "REG_SZ";
  reg("add", KEYS[hive], "/v", name, "/t", type, "/d", value, "/f");
}

const remove = (hive, name) => reg("delete", KEYS[hive], "/v", name, "/f");

/** Whether the process that holds the lock is gone. */
function isAbandoned() {
  try {
    const pid = Number(fs.readFileSync(LOCK, "utf8"));
    if (pid) process.kill(pid, 0);
    return false;
  } catch (error) {
    return error.code === "ESRCH";
  }
}

async function lock() {
  for (const start = Date.now(); Date.now() - start < MAX_WAIT_MS;) {
    try {
      return fs.writeFileSync(LOCK, String(process.pid), { flag: "wx" });
    } catch (error) {
      // Windows gives EPERM for a file that is being deleted.
      if (error.code !== "EEXIST" && error.code !== "EPERM") throw error;
    }
    if (isAbandoned()) fs.rmSync(LOCK, { force: true });
    else await sleep(100);
  }
  throw new Error(`Another test has held ${LOCK} for too long`);
}

/** Takes out all that starts with `WT_`, which a killed test may have left. It gives the variables that stay. */
function cleanUp(hive) {
  return savedVariables(hive).flatMap((it) => {
    const own = it.value.replace(/;%WT_[^;]*/g, "");
    if (/^%WT_/.test(own) || it.name.startsWith("WT_")) {
      remove(hive, it.name);
      return [];
    }
    if (own !== it.value) write(hive, { ...it, value: own });
    return { ...it, value: own };
  });
}

/**
 * Runs `body` while no other test, on any runtime, writes to the registry. It gets a function
 * that saves variables in a hive until `body` ends. A value in a list is a REG_SZ. `Path` is
 * added to the end of the saved one, and must start with a variable named `WT_…`.
 */
export async function withRegistry(body) {
  await lock();
  const undo = [];
  try {
    const before = { HKCU: cleanUp("HKCU"), HKLM: cleanUp("HKLM") };
    return await body((hive, variables) => {
      for (const [name, given] of Object.entries(variables)) {
        const old = before[hive].find((it) =>
          it.name.toUpperCase() === name.toUpperCase()
        );
        const kept = name === "Path" && old ? `${old.value};` : "";
        const expands = !Array.isArray(given);
        write(hive, { name, value: kept + given, expands });
        undo.push(() => old ? write(hive, old) : remove(hive, name));
      }
    });
  } finally {
    try {
      for (const step of undo) step();
    } finally {
      fs.rmSync(LOCK);
    }
  }
}
