// Builds the npm package with Node alone: node scripts/build.mjs [folder]
import process from "node:process";
import { buildPackage } from "./package/emit.mjs";
import { ROOT } from "./package/manifest.mjs";

await buildPackage(process.argv[2] ?? ROOT);
