// What most programs do: a few lookups, before the runtime has optimised anything.
import { execFileSync } from "node:child_process";
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { runtimes } from "../runtimes.mjs";
import { median, printTable } from "./measure.mjs";
import { installBoth } from "./user_project.mjs";

const SCRIPT = "fresh_process.mjs";
const PROCESSES = 61;

const mean = (values) => values.reduce((sum, it) => sum + it) / values.length;

/** Each table's title, and its figure from the µs of one process. */
const MEASURES = {
  "Import and first lookup (ms)": ([load, first]) => (load + first) / 1000,
  "Of that, the import (ms)": ([load]) => load / 1000,
  "Lookups 2 to 20 (µs each)": (times) => mean(times.slice(2)),
};

export function firstLookups(cwd, env) {
  installBoth(cwd);
  copyFileSync(new URL(SCRIPT, import.meta.url), join(cwd, SCRIPT));
  const results = [];
  for (const [runtime, [file, ...args]] of Object.entries(runtimes())) {
    for (const form of ["sync", "async"]) {
      const runs = { "which-ts": [], "which": [] };
      for (let round = 0; round < PROCESSES; round++) {
        for (const library in runs) {
          const words = [...args, SCRIPT, library, form, env.PATH];
          runs[library].push(
            JSON.parse(execFileSync(file, words, { cwd, env })),
          );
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
