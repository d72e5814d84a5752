// Type-checks build_npm.ts where JSR is out of reach: what it imports from there has no types.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import process from "node:process";
import ts from "typescript";
import { ROOT } from "./package/manifest.mjs";
import { DENO } from "./runtimes.mjs";

const ambient = `${ROOT}.cache/deno.d.ts`;
mkdirSync(`${ROOT}.cache`, { recursive: true });
writeFileSync(
  ambient,
  `${execFileSync(DENO, ["types"], { maxBuffer: Infinity })}
declare module "@deno/*";
declare module "@std/*";`,
);

const script = `${ROOT}scripts/build_npm.ts`;
const program = ts.createProgram([script, ambient], {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  allowJs: true,
  strict: true,
  noEmit: true,
  types: [],
});
const problems = program.getSemanticDiagnostics(program.getSourceFile(script));
process.stderr.write(ts.formatDiagnostics(problems, ts.createCompilerHost({})));
process.exitCode = problems.length > 0 ? 1 : 0;
