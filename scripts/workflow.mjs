import { readFileSync } from "node:fs";
import { ROOT } from "./package/manifest.mjs";
import { requireTool } from "./tools.mjs";

/** A GitHub workflow of ours, parsed. */
export function workflow(name) {
  const text = readFileSync(`${ROOT}.github/workflows/${name}.yml`, "utf8");
  return requireTool("yaml").parse(text);
}
