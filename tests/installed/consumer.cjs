// Copied beside an installed package. Uses every entry point, loaded by `import` or by `require`.
const assert = require("node:assert/strict");
const process = require("node:process");

async function main(how, node = require("which-ts").whichSync("node")) {
  const load = (entry) =>
    how === "import" ? import(`which-ts${entry}`) : require(`which-ts${entry}`);
  const same = (path) => assert.equal(path.toLowerCase(), node.toLowerCase());

  const { which, whichSync, WhichError } = await load("");
  same(await which("node"));
  same(whichSync("node"));

  const { createMemoryHost } = await load("/testing");
  const host = createMemoryHost({ files: { "/bin/x": { mode: 0o644 } } });
  const { explain } = await load("/diagnose");
  const [problem] = (await explain("x", { host })).problems;
  assert.equal(problem.code, "not-executable");

  const { locate, locateOrThrow } = await load("/locate");
  same((await locate("node")).path);

  const { CommandError, tool } = await load("/run");
  assert.equal(await tool("node", { log: false }).text("-p", "6 * 7"), "42");
  // The other format's `tool` must take the result too.
  const lines = require("which-ts/run").tool(await locateOrThrow("node"))
    .lines("-e", "console.log('up'); setInterval(() => {}, 99)");
  for await (const { text } of lines) {
    assert.equal(text, "up");
    break;
  }
  for (const kind of [WhichError, require("which-ts").WhichError]) {
    assert.throws(() => tool("no-such-command"), (it) => it instanceof kind);
  }
  assert.deepEqual([WhichError.name, CommandError.name], [
    "WhichError",
    "CommandError",
  ]);

  const dropIn = await load("/compat/which");
  same(await (how === "import" ? dropIn.default : dropIn)("node"));
  same(dropIn.sync("node"));

  const isexe = await load("/compat/isexe");
  const posix = await load("/compat/isexe/posix");
  const win32 = await load("/compat/isexe/win32");
  assert.equal(await isexe.isexe(node), true);
  assert.equal(posix.sync(".", { uid: 0, gid: 0 }), false);
  assert.equal(win32.sync("package.json", { pathExt: ".JSON" }), true);

  process.argv.splice(2, Infinity, "node");
  const cli = await load("/cli");
  if (how === "import") assert.deepEqual(Object.keys(cli), []);
}

main(...process.argv.slice(2)).catch((error) => {
  console.error(error);
  process.exit(1);
});
