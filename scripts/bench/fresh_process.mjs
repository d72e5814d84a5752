// A new process's first 20 lookups, each of another program in the last directory of PATH:
// fresh_process.mjs which-ts|which sync|async PATH. Prints the µs of each, as JSON.
import process from "node:process";

const [library, form, path] = process.argv.slice(2);
// Deno puts a directory of its own in front of a PATH that has no `node`.
process.env.PATH = path;
const { which, whichSync } = library === "which"
  ? await import("../../tools/node_modules/which/lib/index.js")
    .then((it) => ({ which: it.default, whichSync: it.default.sync }))
  : await import("../../dist/index.mjs");

const times = [];
for (let i = 0; i < 20; i++) {
  const name = `program-19-${i}`;
  const start = performance.now();
  const found = form === "sync" ? whichSync(name) : await which(name);
  times.push((performance.now() - start) * 1000);
  if (!found?.endsWith(`/bin19/${name}`)) {
    throw new Error(`${library} found ${found}`);
  }
}
console.log(JSON.stringify(times));
