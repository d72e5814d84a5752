// @ts-nocheck: tests have no types
// `--init sh` in the POSIX shells, each of which describes a builtin in its own words.
import assert from "node:assert/strict";
import { initScript } from "../../src/cli/shell/init.ts";
import {
  CLI,
  LINUX,
  NO_SHIM,
  program,
  run,
  START,
  testWith,
  variants,
} from "../support/machine.ts";

for (const shell of variants(["mksh", "ksh", "yash", "dash"])) {
  testWith(
    { on: LINUX, needs: [shell] },
    `the which of sh follows aliases in ${shell}`,
    () => {
      const script = `${initScript("sh", [...START, CLI, "--read-shell"])}
      fn() { :; }; alias up='cd ..' up2=up f=fn l='\\ls -l' ls='ls -F' lost='gone -l'
      which -s --check up2 up f l ls; echo $?; which -s --check lost; echo $?`;
      const env = { PATH: "/bin", ...NO_SHIM };
      assert.equal(
        run([program(shell), "-c", script], { env, timeout: 30_000 }).stdout,
        "0\n1\n",
      );
    },
  );
}
