const api = require("which-ts");
const dropIn = require("which-ts/compat/which");

test.each([
  [api, "whichSync"],
  [dropIn, "sync"],
  [require("which-ts/compat/isexe"), "sync"],
  [require("which-ts/compat/isexe/posix"), "sync"],
  [require("which-ts/diagnose"), "explain"],
  [require("which-ts/locate"), "locate"],
  [require("which-ts/run"), "tool"],
  [require("which-ts/testing"), "createMemoryHost"],
])("an export can be spied on (%#)", (entry, name) => {
  const real = entry[name];
  const spy = jest.spyOn(entry, name).mockReturnValue("mocked");
  expect(entry[name]("node")).toBe("mocked");
  spy.mockRestore();
  expect(entry[name]).toBe(real);
});
