import fs from "node:fs";
import { requireTool } from "../../scripts/tools.mjs";
import { ROOT } from "./machine.ts";

export function workflow(name) {
  const text = fs.readFileSync(`${ROOT}.github/workflows/${name}.yml`, "utf8");
  return requireTool("yaml").parse(text);
}
