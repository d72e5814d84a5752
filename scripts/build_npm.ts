// Builds the release package into npm/ with dnt: deno run -A scripts/build_npm.ts
import { rmSync } from "node:fs";
import { emitForRelease } from "./package/emit_with_dnt.ts";
import { finish } from "./package/finish.mjs";
import { ROOT } from "./package/manifest.mjs";

const folder: string = `${ROOT}npm`;

rmSync(folder, { recursive: true, force: true });
await finish(await emitForRelease(`${ROOT}.cache/dnt`), folder);
