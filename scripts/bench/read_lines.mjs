// A new process reads the lines that `cat` prints: read_lines.mjs LIBRARY PAUSE_MS FILE...
// It pauses after the first line, as a slow reader does. Prints what it read, its time and its peak memory, as JSON.
import { readFileSync } from "node:fs";
import process from "node:process";

const [library, pause, ...files] = process.argv.slice(2);

/** Each gives a function that starts `cat`, and returns the lines of both its streams. */
const LIBRARIES = {
  async "which-ts"() {
    const { tool } = await import("../../dist/run.mjs");
    return () => tool("cat").lines(...files);
  },
  async execa() {
    const { execa } = await import("../../tools/node_modules/execa/index.js");
    // Without `buffer: false` it would keep all the output too.
    return () =>
      execa("cat", files, { all: true, buffer: false })
        .iterable({ from: "all" });
  },
  async tinyexec() {
    const { x } = await import(
      "../../tools/node_modules/tinyexec/dist/main.mjs"
    );
    return () => x("cat", files);
  },
};

const start = await LIBRARIES[library]();
let lines = 0, characters = 0;
const began = performance.now();
for await (const line of start()) {
  characters += (line.text ?? line).length;
  if (lines++ === 0 && pause > 0) {
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
}
const ms = performance.now() - began;
// The runtimes' own `resourceUsage` differ in their unit, and count the parent's memory too.
const [, kB] = /VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"));
console.log(JSON.stringify({ lines, characters, ms, MB: kB / 1000 }));
