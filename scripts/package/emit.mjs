import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import ts from "typescript";
import { finish } from "./finish.mjs";
import { ENTRIES, ROOT } from "./manifest.mjs";

/** Writes ES modules and declarations in the layout of the source. */
export function emit(outDir) {
  const program = ts.createProgram(
    ENTRIES.map(({ source }) => join(ROOT, source)),
    {
      target: ts.ScriptTarget.ES2022,
      lib: ["lib.es2023.d.ts"],
      module: ts.ModuleKind.ESNext,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      types: ["node"],
      typeRoots: [join(ROOT, "node_modules/@types")],
      strict: true,
      skipLibCheck: true,
      declaration: true,
      resolveJsonModule: true,
      rewriteRelativeImportExtensions: true,
      rootDir: ROOT,
      outDir,
    },
  );
  const problems = [
    ...ts.getPreEmitDiagnostics(program),
    ...program.emit().diagnostics,
  ];
  if (problems.length > 0) {
    throw new Error(ts.formatDiagnostics(problems, ts.createCompilerHost({})));
  }
  writeFileSync(join(outDir, "package.json"), '{ "type": "module" }');
}

/** The build that needs Node alone: `typescript` emits what dnt does for a release. */
export async function buildPackage(folder) {
  const emitted = mkdtempSync(join(tmpdir(), "which-ts-emit-"));
  try {
    emit(emitted);
    await finish(emitted, folder);
  } finally {
    rmSync(emitted, { recursive: true, force: true });
  }
}
