// The rehearsal copies this over package/emit_with_dnt.ts, so that it needs no JSR.
import { emit } from "../package/emit.mjs";

export function emitForRelease(outDir: string): Promise<string> {
  emit(outDir);
  return Promise.resolve(outDir);
}
