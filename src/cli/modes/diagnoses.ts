/** The reports that share most of their code. Loading them together keeps that code in few files. */

export { doctor } from "./doctor_mode.ts";
export { check, explain } from "./explain_mode.ts";
