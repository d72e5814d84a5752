// What most programs do: a few lookups, before the runtime has optimised anything.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { runtimes } from "../runtimes.mjs";
import { median, printTable } from "./measure.mjs";

const SCRIPT = fileURLToPath(new URL("fresh_process.mjs", import.meta.url));
const PROCESSES = 61;

const mean = (values) => values.reduce((sum, it) => sum + it) / values.length;

/** Each table's title, and its figure from the µs of one process. */
const MEASURES = {
  "Import and first lookup (ms)": ([load, first]) => (load + first) / 1000,
  "Of that, the first lookup (ms)": ([, first]) => first / 1000,
  "Lookups 2 to 20 (µs each)": (times) => mean(times.slice(2)),
};

export function firstLookups(env) {
  const results = [];
  for (const [runtime, [file, ...args]] of Object.entries(runtimes())) {
    for (const form of ["sync", "async"]) {
      const runs = { "which-ts": [], "which": [] };
      for (let round = 0; round < PROCESSES; round++) {
        for (const library in runs) {
          const words = [...args, SCRIPT, library, form, env.PATH];
          runs[library].push(JSON.parse(execFileSync(file, words, { env })));
        }
      }
      results.push({ runtime, form, runs: Object.values(runs) });
    }
  }
  for (const [title, measure] of Object.entries(MEASURES)) {
    printTable(
      title,
      results.map(({ runs, ...row }) => {
        const [ours, which] = runs.map((it) => median(it.map(measure)));
        return {
          ...row,
          "which-ts": ours,
          which,
          "ours over theirs": ours / which,
        };
      }),
    );
  }
}
