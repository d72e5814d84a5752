// What most programs do: a few lookups, before the runtime has optimised anything.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { runtimes } from "../runtimes.mjs";
import { median, printTable } from "./measure.mjs";

const SCRIPT = fileURLToPath(new URL("fresh_process.mjs", import.meta.url));
const PROCESSES = 61;

const mean = (values) => values.reduce((sum, it) => sum + it) / values.length;

export function firstLookups(env) {
  const rows = [];
  for (const [runtime, [file, ...args]] of Object.entries(runtimes())) {
    for (const form of ["sync", "async"]) {
      const runs = { "which-ts": [], "which": [] };
      for (let round = 0; round < PROCESSES; round++) {
        for (const library in runs) {
          const words = [...args, SCRIPT, library, form, env.PATH];
          runs[library].push(JSON.parse(execFileSync(file, words, { env })));
        }
      }
      const both = (measure) =>
        Object.values(runs).map((it) => median(it.map(measure)));
      const [ours, theirs] = both((times) => mean(times.slice(1)));
      const [ourFirst, theirFirst] = both((times) => times[0]);
      rows.push({
        runtime,
        form,
        "which-ts": ours,
        "which": theirs,
        "times as fast": theirs / ours,
        "first, which-ts": ourFirst,
        "first, which": theirFirst,
      });
    }
  }
  printTable("Lookups 2 to 20 of a new process (µs each)", rows);
}
