/** The modes that a plain lookup does not need. They load together, when a flag asks for one. */

export { check } from "./check_mode.ts";
export { doctor } from "./doctor_mode.ts";
export { explain } from "./explain_mode.ts";
export { list } from "./list_mode.ts";
export { locate } from "./locate_mode.ts";
