// `tool.lines` beside execa and tinyexec. It needs Linux, to read a process's peak memory.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { ROOT } from "../package/manifest.mjs";
import { runtimes } from "../runtimes.mjs";
import { median, printTable } from "./measure.mjs";

const ROUNDS = 5;
const PAUSE_MS = 2000;

/** For each output, one line and the size of the whole in bytes. */
const OUTPUTS = {
  "100 MB, lines of 80 B": ["x".repeat(79), 1e8],
  "100 MB, lines of 20 B": ["x".repeat(19), 1e8],
  "100 MB, Japanese lines of 10 kB": ["語".repeat(3333), 1e8],
  "10 lines": ["x".repeat(79), 800],
};

/** Writes the file, and gives what a reader of it must count. */
function writeOutput(file, [line, size]) {
  const lines = size / Buffer.byteLength(`${line}\n`);
  writeFileSync(file, `${line}\n`.repeat(lines));
  return { lines, characters: lines * line.length };
}

function readInNewProcess([runtime, ...flags], ...args) {
  const script = join(ROOT, "scripts/bench/read_lines.mjs");
  return JSON.parse(execFileSync(runtime, [...flags, script, ...args]));
}

/** execa needs Node 22. */
function librariesOn(runtime) {
  const isOld = runtime === "node" && parseInt(process.versions.node) < 22;
  return ["which-ts", "tinyexec", ...isOld ? [] : ["execa"]];
}

function speedRows(file) {
  return Object.entries(OUTPUTS).flatMap(([output, content]) => {
    const expected = writeOutput(file, content);
    return Object.entries(runtimes()).map(([runtime, start]) => {
      const times = new Map(librariesOn(runtime).map((it) => [it, []]));
      for (let round = 0; round < ROUNDS; round++) {
        for (const [library, all] of times) {
          const { lines, characters, ms } = readInNewProcess(
            start,
            library,
            "0",
            file,
          );
          assert.deepEqual({ lines, characters }, expected, library);
          all.push(ms);
        }
      }
      const [ours, ...peers] = [...times.values()].map(median);
      return {
        output,
        runtime,
        "which-ts": ours,
        tinyexec: peers[0],
        execa: peers[1],
        "ours ÷ the faster": ours / Math.min(...peers),
      };
    });
  });
}

function memoryRows(file) {
  writeOutput(file, Object.values(OUTPUTS)[0]);
  return Object.entries(runtimes()).map(([runtime, start]) => {
    const peak = (library, copies) =>
      librariesOn(runtime).includes(library)
        ? readInNewProcess(
          start,
          library,
          `${PAUSE_MS}`,
          ...Array(copies).fill(file),
        ).MB
        : undefined;
    return {
      runtime,
      "which-ts, 100 MB": peak("which-ts", 1),
      "which-ts, 1 GB": peak("which-ts", 10),
      "which-ts, 10 GB": peak("which-ts", 100),
      "tinyexec, 100 MB": peak("tinyexec", 1),
      "execa, 100 MB": peak("execa", 1),
    };
  });
}

export function lines(folder) {
  const file = join(folder, "output.txt");
  printTable("Reading a child's lines (ms)", speedRows(file));
  printTable("Peak memory, with a reader that pauses (MB)", memoryRows(file));
}
