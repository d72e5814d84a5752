// @ts-nocheck: tests have no types
// Other people's packages, which only the full run has.
import { requireTool } from "../../scripts/tools.mjs";
import { FULL } from "./machine.ts";

export function peer(name) {
  return FULL ? requireTool(name) : undefined;
}
