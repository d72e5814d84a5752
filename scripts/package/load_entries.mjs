// Loads every entry of a built package in both formats, and fails if one does not load:
// node load_entries.mjs DIST
import { createRequire } from "node:module";
import { join } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { ENTRIES } from "./manifest.mjs";

// Loading the command line runs it, so it gets an argument of its own.
const [dist] = process.argv.splice(2, 1, "--version");
for (const { name } of ENTRIES) {
  await import(pathToFileURL(join(dist, `${name}.mjs`)));
  createRequire(import.meta.url)(join(dist, `${name}.cjs`));
}
