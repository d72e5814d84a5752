import { shellWord } from "../core/text/shell_word.ts";
import { type Arguments, parseArguments } from "./arguments.ts";
import { NO_NAME } from "./exit_status.ts";
import { type Flag, SYNOPSIS } from "./flags.ts";
import { isQuiet, runnerNote, toInvocation } from "./invocation.ts";
import { lookup } from "./modes/lookup_mode.ts";
import {
  isTerminal,
  type Output,
  readInput,
  silenced,
} from "./output/terminal.ts";
import {
  type Definitions,
  noDefinitions,
  parseListing,
  parseRecords,
} from "./shell/definitions.ts";

/** The modes that a plain lookup does not need. Each loads when its flag is given. */
const REPORTS = {
  check: async () => (await import("./modes/diagnoses.ts")).check,
  doctor: async () => (await import("./modes/diagnoses.ts")).doctor,
  explain: async () => (await import("./modes/diagnoses.ts")).explain,
  list: async () => (await import("./modes/list_mode.ts")).list,
  locate: async () => (await import("./modes/locate_mode.ts")).locate,
};

function readDefinitions(
  { flags, names }: Arguments,
  output: Output,
): Definitions {
  const aliases = flags.has("read-alias") && !flags.has("skip-alias");
  const functions = flags.has("read-functions") && !flags.has("skip-functions");
  if (!aliases && !functions) return noDefinitions();
  if (isTerminal(0)) {
    const words = ["-i", "--", ...names].map(shellWord).join(" ");
    output.warn(
      `reading aliases from the terminal; to pass your shell's, run: alias | which-ts ${words}`,
    );
  }
  return parseListing(readInput(), new Set(aliases ? names : []), functions);
}

function readShell({ flags }: Arguments): Definitions {
  const shell = parseRecords(readInput());
  if (flags.has("skip-alias")) shell.aliases.length = 0;
  if (flags.has("skip-functions")) shell.functions.clear();
  if (flags.has("skip-builtins")) {
    shell.builtins.clear();
    shell.keywords.clear();
  }
  shell.isPartial = flags.has("skip-functions") || flags.has("skip-builtins");
  return shell;
}

/** Whether a program reads the answer, and so has no use for aliases, functions and builtins. */
function onlyPaths({ flags }: Arguments, output: Output): boolean {
  return flags.has("nul") ||
    (flags.has("read-shell") && !flags.has("json") &&
      !flags.has("silent") && !output.isTerminal());
}

/** Runs the mode that the arguments ask for, and returns the exit status. */
export async function dispatch(
  argv: readonly string[],
  terminal: Output,
): Promise<number> {
  const given = parseArguments(argv, terminal.isTerminal);
  const { flags, names } = given;
  // Read stdin in every mode, or the shell's side of the pipe would die of SIGPIPE.
  const shell = flags.has("read-shell") ? readShell(given) : undefined;
  const firstOf = <F extends Flag>(...some: F[]) =>
    some.find((it) => flags.has(it));
  if (firstOf("help", "version", "init", "completions")) {
    const { textFor } = await import("./modes/static_text.ts");
    const [text, data] = textFor(given);
    if (flags.has("json")) terminal.json(data);
    else terminal.write(text);
    return 0;
  }

  const report = firstOf("explain", "check", "doctor", "list", "locate");
  if (names.length === 0 && !firstOf("doctor", "list")) {
    terminal.warn(`no name given. Usage: ${SYNOPSIS} (see --help)`);
    return NO_NAME;
  }
  const output = flags.has("silent") ? silenced(terminal) : terminal;
  const invocation = flags.has("terminal")
    ? await (await import("./modes/in_terminal.ts")).inTerminal(given, output)
    : toInvocation(
      // Load the table of shells only for the `which` of `--init`.
      shell
        ? (await import("./shell/shell_rules.ts")).withRulesOf(
          shell.shell,
          given,
        )
        : given,
    );
  if (!report) {
    const definitions = shell ?? readDefinitions(given, output);
    const shown = onlyPaths(given, output) ? noDefinitions() : definitions;
    return lookup(invocation, shown, output);
  }
  if (
    invocation.runner && firstOf("explain", "check", "doctor") &&
    !isQuiet(given)
  ) {
    output.warn(runnerNote(invocation.runner));
  }
  const runReport = await REPORTS[report]();
  return runReport(invocation, output, shell ?? noDefinitions());
}
