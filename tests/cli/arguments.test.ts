// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import { test } from "node:test";
import { parseArguments } from "../../src/cli/arguments.ts";

function parsed(line, terminal = false) {
  const { flags, names } = parseArguments(line.split(" "), () => terminal);
  return `${
    [...flags].map(([flag, value]) => value ? `${flag}=${value}` : flag).join(
      " ",
    )
  } | ${names.join(" ")}`;
}

test("arguments parse as getopt_long parses them", () => {
  for (
    const [line, expected] of [
      ["-as x", "all silent | x"],
      ["x --al y", "all | x y"],
      ["- -- -a --", " | - -a --"],
      ["-ap/bin -e .py x", "all path=/bin exts=.py | x"],
      ["--path -a --rules=cmd", "path=-a rules=cmd | "],
      ["--ver --verb", "version verbose | "],
      ["--local --t", "local tty-only | "],
      ["--locat=x --log", "locate login-shell | x"],
      ["--si -0 x", "silent nul | x"],
      ["--co zsh", "completions=zsh | "],
      ["--verbose -q", "quiet | "],
      ["--list=a* b", "list | a* b"],
      [
        "--show-dot --tty-only --skip-dot -i",
        "show-dot tty-only read-alias | ",
      ],
    ]
  ) assert.equal(parsed(line), expected);
  assert.equal(parsed("--tty-only --skip-dot", true), "tty-only skip-dot | ");
});

test("a bad option is named", () => {
  for (
    const [line, message] of [
      ["-az", /unknown option "-z"/],
      ["--nope", /unknown option "--nope"; see --help/],
      ["--explian x", /"--explian"; did you mean --explain\?$/],
      ["--JSON x", /did you mean --json\?$/],
      ["--skip_dot x", /did you mean --skip-dot\?$/],
      ["-all x", /"-l"; did you mean --all\?$/],
      ["--read-shel1", /see --help/],
      ["--nul", /unknown option/],
      ["-0 --json x", /-0 and --json cannot be combined/],
      ["--completions zsh x", /--completions takes no name/],
      ["--sk", /"--sk" is ambiguous: --skip-alias, .*--skip-builtins/],
      ["--loc", /"--loc" is ambiguous: --local, --locate$/],
      ["--c", /"--c" is ambiguous: --check, --completions$/],
      ["--all=1", /--all takes no value/],
      ["x -p", /--path needs a value/],
      ["--rules zsh", /--rules must be one of posix, /],
      ["--list --doctor", /--doctor and --list cannot be combined/],
      ["--login-shell x", /--login-shell needs --locate/],
    ]
  ) assert.throws(() => parsed(line), message);
});

test("each prefix that GNU which takes selects the same flag", () => {
  // The shortest prefix of each flag stands before the bar.
  const gnu = `a|ll h|elp read-a|lias read-f|unctions show-d|ot show-t|ilde
    skip-a|lias skip-d|ot skip-f|unctions skip-t|ilde t|ty-only v|ersion`;
  for (const marked of gnu.split(/\s+/)) {
    const flag = marked.replace("|", "");
    for (let length = marked.indexOf("|"); length <= flag.length; length++) {
      const word = `--${flag.slice(0, length)}`;
      assert.ok(parseArguments([word], () => true).flags.has(flag), word);
    }
  }
});
