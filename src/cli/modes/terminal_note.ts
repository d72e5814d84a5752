import { which } from "../../api/which.ts";
import type { Explanation, Problem } from "../../diagnose/mod.ts";
import type { WhichOptions } from "../../resolver/options.ts";

function differs(
  name: string,
  inTerminal: string | undefined,
  here: string | undefined,
): Problem {
  const what = (path: string | undefined) =>
    path ? `runs ${path}` : `finds no ${name}`;
  return {
    code: "differs-in-terminal",
    subject: name,
    message: `a new terminal ${what(inTerminal)}, but this process ${
      what(here)
    }`,
    fix:
      "to get the terminal's, open a new one; in an app, pass terminalEnv() from which-ts/locate as env",
  };
}

/** Adapts an explanation for the terminal's environment. `options` answer for this process. */
export async function comparedWithProcess(
  found: Explanation,
  options: WhichOptions,
): Promise<Explanation> {
  const { name, path } = found;
  const real = (path: string | undefined) =>
    path && which(path, { ...options, realPath: true });
  const here = await which(name, options);
  const isSame = here === path || await real(here) === await real(path);
  // Take out the advice to try `--terminal`.
  const problems = found.problems.map((it) =>
    it.fix.includes("--terminal") && it.code === "not-installed"
      ? { ...it, fix: "install it" }
      : it
  );
  return {
    ...found,
    problems: isSame ? problems : [differs(name, path, here), ...problems],
  };
}
