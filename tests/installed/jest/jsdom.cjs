const { Buffer } = require("node:buffer");
const { pathToFileURL } = require("node:url");
const { listCommandsSync, which, whichMany, whichSync } = require("which-ts");
const { isexe } = require("which-ts/compat/isexe");
const { explain } = require("which-ts/diagnose");
const { locate } = require("which-ts/locate");
const { tool } = require("which-ts/run");
const { createMemoryHost } = require("which-ts/testing");

const node = whichSync("node");

test("this is jsdom", () => expect(typeof document).toBe("object"));

test("its AbortSignal works", async () => {
  const controller = new AbortController();
  const { signal } = controller;
  expect(await which("node", { signal })).toBe(node);
  expect((await whichMany(["node", "absent"], { signal })).get("node")).toBe(
    node,
  );
  const child = tool("node", { signal, log: false });
  expect(await child.text("-p", "1")).toBe("1");
  const running = child.text("-e", "setInterval(() => {}, 99)");
  setTimeout(() => controller.abort("enough"), 100);
  await expect(running).rejects.toBe("enough");
  await expect(which("node", { signal })).rejects.toBe("enough");
});

test("a Buffer, a URL and a RegExp from another realm are taken", async () => {
  const input = Buffer.from("é");
  expect(
    await tool("node", { input, log: false }).text(
      "-e",
      "process.stdin.pipe(process.stdout)",
    ),
  ).toBe("é");
  expect(await isexe(Buffer.from(node))).toBe(true);
  expect(await isexe(pathToFileURL(node))).toBe(true);
  const host = createMemoryHost({ files: { "/bin/x": { content: input } } });
  const pattern = require("node:vm").runInNewContext("/^x/");
  expect(listCommandsSync({ host, pattern })).toHaveLength(1);
});

test("content is read with no global TextDecoder", async () => {
  expect((await locate("node")).path).toBe(node);
  const host = createMemoryHost({
    files: { "/bin/x": { content: "#!/é\n" }, "/bin/\u0085": { mode: 0o644 } },
  });
  expect((await explain("x", { host })).problems[0].message).toContain("/é");
  expect((await explain("\u0085", { host })).problems[0].fix).toContain(
    "\\302\\205",
  );
});
