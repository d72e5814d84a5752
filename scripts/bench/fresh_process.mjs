// A new process imports a library by its name, and looks up 20 programs in the fourth directory of PATH:
// fresh_process.mjs which-ts|which sync|async PATH. Prints the µs of the import and of each lookup, as JSON.
// It imports nothing else, so that each library pays for the built-in modules that it needs.
const { argv: [, , library, form, path], env } = globalThis.process;
// Deno puts a directory of its own in front of a PATH that has no `node`.
env.PATH = path;

let start = performance.now();
const { which, whichSync } = library === "which"
  ? await import("which")
    .then((it) => ({ which: it.default, whichSync: it.default.sync }))
  : await import("which-ts");
const times = [(performance.now() - start) * 1000];

for (let i = 0; i < 20; i++) {
  const name = `program-3-${i}`;
  start = performance.now();
  const found = form === "sync" ? whichSync(name) : await which(name);
  times.push((performance.now() - start) * 1000);
  if (!found?.endsWith(`/bin3/${name}`)) {
    throw new Error(`${library} found ${found}`);
  }
}
console.log(JSON.stringify(times));
