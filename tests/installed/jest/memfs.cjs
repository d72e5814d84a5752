// MOCKED is the name under which the test mocks the module.
const { env } = require("node:process");
const { fs, vol } = require(`${env.TOOLS}/memfs`);
jest.doMock(env.MOCKED, () => fs);
jest.doMock(`${env.MOCKED}/promises`, () => fs.promises);
const api = require("which-ts");
const dropIn = require("which-ts/compat/which");

const path = "/bin:/usr/bin:/plain/tool:/plain:/mocked";
vol.fromJSON({ "/plain/tool": "", "/mocked/tool": "#!/no/such\n" });
fs.chmodSync("/plain/tool", 0o644);
fs.chmodSync("/mocked/tool", 0o755);

test.each([["tool", "/mocked/tool"], ["sh", undefined]])(
  "%s is looked for in the mock",
  async (name, expected) => {
    for (const realPath of [false, true]) {
      expect(api.whichSync(name, { path, realPath })).toBe(expected);
      expect(await api.which(name, { path, realPath })).toBe(expected);
    }
    const options = { path, nothrow: true };
    expect(dropIn.sync(name, options)).toBe(expected ?? null);
    expect(await dropIn(name, options)).toBe(expected ?? null);
  },
);

test("so are a listing, and a file's content", async () => {
  expect((await api.listCommands({ path })).map((it) => it.path)).toEqual([
    "/mocked/tool",
  ]);
  const { explain, explainSync } = require("which-ts/diagnose");
  expect(explainSync("tool", { path }).starts).toBe(false);
  expect((await explain("tool", { path })).starts).toBe(false);
});
