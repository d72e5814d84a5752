// Type-checks the release scripts where JSR is out of reach: what they import from there has no types.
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

const scripts = [
  "build_npm",
  "package/emit_with_dnt",
  "rehearsal/emit_with_typescript",
]
  .map((it) => `${ROOT}scripts/${it}.ts`);
const program = ts.createProgram([...scripts, ambient], {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  allowJs: true,
  allowImportingTsExtensions: true,
  strict: true,
  noEmit: true,
  types: ["node"],
});
const problems = scripts.flatMap((it) =>
  program.getSemanticDiagnostics(program.getSourceFile(it))
);
process.stderr.write(ts.formatDiagnostics(problems, ts.createCompilerHost({})));
process.exitCode = problems.length > 0 ? 1 : 0;
