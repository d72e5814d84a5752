// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import fs from "node:fs";
import process from "node:process";
import { test } from "node:test";
import { toolPath } from "../../scripts/tools.mjs";
import { blocks } from "../support/docs.ts";
import { filesIn, ROOT, run, testWith } from "../support/machine.ts";
import { NO_JUNCTIONS, withProject } from "../support/project.ts";

const COMPILERS = {
  "the oldest TypeScript, 4.7": toolPath("typescript-oldest"),
  "our TypeScript": `${ROOT}node_modules/typescript`,
  "a current TypeScript": toolPath("typescript-current"),
};

/** Every option of every entry may be given as `undefined`. */
const OWN_API = `import * as api from "which-ts";
import * as isexe from "which-ts/compat/isexe";
import * as diagnose from "which-ts/diagnose";
import * as locate from "which-ts/locate";
import * as run from "which-ts/run";
import * as testing from "which-ts/testing";
import which from "which-ts/compat/which";
declare const PATH: string | undefined;
declare function unset<T>(): { [K in keyof T]-?: unknown } extends infer All ? Record<keyof All, undefined> : never;

const path: string | undefined = api.whichSync("x", { path: PATH, rules: "cmd" });
api.listCommands(unset<api.ListOptions>());
api.isExecutable("x", unset<api.ExecutableOptions>());
api.createResolver(unset<api.ResolverOptions>());
diagnose.explain("x", unset<api.WhichOptions>());
locate.locate("x", unset<locate.LocateOptions>());
locate.locateSync("x", unset<locate.LocateSyncOptions>());
const text: Promise<string> = run.tool("x", unset<run.ToolOptions>()).with(unset<run.RunOptions>()).text();
const located = locate.locateOrThrowSync("x"), lines: AsyncIterable<run.Line> = run.tool(located, { cwd: "." }).lines();
// @ts-expect-error: a spread loses env
run.tool({ ...located });
run.tool({ ...located, env: located.env });
// @ts-expect-error: a tool runs real programs
run.tool("x", { host: testing.createMemoryHost() });
() => run.fail("x", { exitCode: undefined });
testing.createMemoryHost(unset<testing.MemoryHostOptions>());
testing.createMemoryHost({ user: unset<testing.Identity>(), files: { x: unset<testing.MemoryFile>() }, appPaths: { HKCU: undefined } });
isexe.sync("x", unset<isexe.IsexeOptions>());
isexe.posix.sync("x", { uid: undefined });
which.sync("x", unset<which.Options>());
const old: Promise<string> = which("x", null), first: string = which.sync("x", { colon: ";" });
// @ts-expect-error: no such rule set
api.whichSync("x", { rules: "zsh" });`;

const WITH_TYPES_3 = `import which, { type Options, sync } from "WHICH";
const options: which.Options = {}, named: Options = options;
options.path = undefined;
named.all = false;
const wrapped = (name: string, given?: which.Options): Promise<string> => which(name, given);
const one: string[] = [which.sync("x"), which.sync("x", undefined), which.sync("x", options), sync("x", { all: false })];
const all: readonly string[] = which.sync("x", { all: true });
const maybe: Promise<string | null> = which("x", { nothrow: true });
declare const flag: boolean;
// @ts-expect-error: it may be null
const sure: string = which.sync("x", { nothrow: flag });
// @ts-expect-error: it may be a list
const single: string = which.sync("x", { all: flag });`;

const WITH_TYPES_2 = `import which from "WHICH";
which("x", (error, path) => error?.message ?? path?.trim());
which("x", { all: true }, (error, paths) => paths?.join());
which("x", { path: "" }, (error, path) => path?.trim());
interface Mine extends which.AsyncOptions { mine?: 1 }
declare const all: which.OptionsAll, first: which.OptionsFirst & which.OptionsThrow, lenient: which.OptionsNoThrow;
const paths: Promise<string[]> = which("x", all), path: string = which.sync("x", first);
const maybe: string | readonly string[] | null = which.sync("x", lenient);`;

function compiles(compiler, files, flags) {
  return withProject(files, (cwd) => {
    for (
      const [from, to] of [["@types/which", "which"], [
        "types-which-2",
        "which-2",
      ]]
    ) {
      fs.cpSync(toolPath(from), `${cwd}/node_modules/@types/${to}`, {
        recursive: true,
      });
    }
    const { stdout, status } = run([
      process.execPath,
      `${compiler}/bin/tsc`,
      ..."--noEmit --strict --exactOptionalPropertyTypes --esModuleInterop --target es2022"
        .split(" "),
      ...flags.split(" "),
      ...Object.keys(files),
    ], { cwd });
    assert.deepEqual({ stdout, status }, { stdout: "", status: 0 });
  });
}

/** The code for `@types/which` is compiled against that too, to show that it is such code. */
function sources(...extensions) {
  return Object.fromEntries(
    [
      OWN_API,
      ...["which", "which-ts/compat/which"].map((it) =>
        WITH_TYPES_3.replace("WHICH", it)
      ),
      ...["which-2", "which-ts/compat/which"].map((it) =>
        WITH_TYPES_2.replace("WHICH", it)
      ),
    ].flatMap((text, i) => extensions.map((it) => [`${it}${i}.${it}`, text])),
  );
}

const REQUIRED = `import which = require("which-ts/compat/which");
const options: which.Options = {}, found: which.Result<{ all: true }> = which.sync("x", { all: true });
const self: which.Which = which;`;

for (const [name, compiler] of Object.entries(COMPILERS)) {
  test(`${name} compiles users' code in both module formats, with no @types/node`, () =>
    compiles(
      compiler,
      { ...sources("mts", "cts"), "required.cts": REQUIRED },
      "--module node16",
    ));
}

test("so it does under the other module resolutions", async () => {
  await compiles(
    COMPILERS["the oldest TypeScript, 4.7"],
    sources("ts"),
    "--module commonjs",
  );
  await compiles(
    COMPILERS["our TypeScript"],
    sources("ts"),
    "--module preserve",
  );
});

testWith(
  NO_JUNCTIONS,
  "every example compiles with the settings that the current tsc --init writes",
  () => {
    const examples = blocks(
      ["README.md", ...filesIn("docs"), "mod.ts", ...filesIn("src")],
      "ts",
    ).map(([name, text]) => [`${name.replace(/\W+/g, "-")}.mts`, text]);
    const usesNode = ([, text]) => /from "(?:node:|@modelcontext)/.test(text);
    return withProject(Object.fromEntries(examples), (cwd) => {
      fs.mkdirSync(`${cwd}/node_modules/@types`);
      for (
        const [name, from] of [
          ["@types/node", `${ROOT}node_modules/@types/node`],
          ...["@types/vscode", "@modelcontextprotocol"].map((it) => [
            it,
            toolPath(it),
          ]),
        ]
      ) fs.symlinkSync(from, `${cwd}/node_modules/${name}`, "junction");
      function tsc(...args) {
        const script = `${COMPILERS["a current TypeScript"]}/bin/tsc`;
        const { stdout, status } = run([process.execPath, script, ...args], {
          cwd,
        });
        assert.equal(status, 0, stdout);
      }
      tsc("--init");
      assert.match(
        fs.readFileSync(`${cwd}/tsconfig.json`, "utf8"),
        /^ *"noUncheckedIndexedAccess": true/m,
      );
      // The file's own comment says to add these two for Node's modules. The other examples must do without.
      tsc("--noEmit", "--lib", "esnext", "--types", "node");
      for (const [file] of examples.filter(usesNode)) {
        fs.rmSync(`${cwd}/${file}`);
      }
      tsc("--noEmit");
    });
  },
);
