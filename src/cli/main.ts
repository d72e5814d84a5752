/**
 * The `which-ts` command line. Loading this module runs it.
 *
 * @module
 */

import { dispatch } from "./dispatch.ts";
import { BAD_USAGE } from "./exit_status.ts";
import { openOutput } from "./output/terminal.ts";

const output = openOutput();

dispatch(globalThis.process.argv.slice(2), output).catch((error: Error) => {
  output.warn(error.message);
  return BAD_USAGE;
}).then((status) => {
  globalThis.process.exitCode = status;
});
