/**
 * Why a command is not found, and what is wrong with PATH. Results are plain data.
 *
 * @module
 */

export type { Audit, Finding } from "./audit.ts";
export { auditPath, auditPathSync, explain, explainSync } from "./diagnose.ts";
export type { Explanation } from "./explanation.ts";
export type { Problem, ProblemCode } from "../analysis/problems/problem.ts";
