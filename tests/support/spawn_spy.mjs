// Watches the one way in which each runtime starts a process.
import childProcess from "node:child_process";
import fs from "node:fs";
import process from "node:process";

function wrap(owner, name, onCall) {
  const real = owner[name];
  const around = (call) => (target, ...rest) => {
    try {
      return call(target, ...rest);
    } finally {
      onCall(...call === Reflect.apply ? rest[1] : rest[0]);
    }
  };
  owner[name] = new Proxy(real, {
    apply: around(Reflect.apply),
    construct: around((target, args) => Reflect.construct(target, args)),
  });
  return () => owner[name] = real;
}

/** Calls back with the words of each command that is started, until the returned function is called. */
export function onSpawn(callback) {
  const undo = globalThis.Deno
    ? [wrap(Deno, "Command", (file, { args }) => callback([file, ...args]))]
    : ["spawn", "spawnSync"].map((name) =>
      wrap(childProcess, name, (file, args) => callback([file, ...args]))
    );
  return () => undo.forEach((it) => it());
}

/** Counts the readings of the whole process table. */
export function countReadings() {
  const readings = { count: 0 };
  wrap(fs, "readdirSync", (path) => path === "/proc" && readings.count++);
  const reads = process.platform === "linux" ? "/proc/[" : "/bin/ps -A";
  onSpawn((words) => words.join(" ").includes(reads) && readings.count++);
  return readings;
}
