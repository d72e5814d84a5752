// deno-lint-ignore-file no-control-regex
/**
 * The launchers that package managers write for a package's programs. No other wrapper is judged,
 * since it may build or fetch its program first.
 */

import { readAroundZip, readBunx, type Reader, readScript } from "./readers.ts";

/** One form of launcher. A pattern's value is the first of its groups that matches. */
export interface LauncherForm {
  readonly read: Reader;
  /** Tells its text from any other. */
  readonly mark: RegExp;
  /** The path of the file that it starts, from its own directory. */
  readonly target?: RegExp;
  /** What to put before that path. */
  readonly targetPrefix?: string;
  /** Matches if it starts its target as a program, with no interpreter. */
  readonly direct?: RegExp;
  /** The name or the path of the interpreter that it needs. */
  readonly interpreter?: RegExp;
  /** The interpreter that it takes if another is missing. */
  readonly fallbacks?: ReadonlyMap<string, string>;
  /** Other commands that it runs by name. */
  readonly helpers?: RegExp;
  /** Matches if the launcher breaks at a `&` or a `^` in its own path. */
  readonly unquoted?: RegExp;
  /** The fix for an interpreter's path that does not exist, if the package's author did not write that path. */
  readonly fix?: string;
}

/** The pattern for the interpreter that a launcher tests for. From a `#!` line without `env` it has the whole path, even on Windows. */
function testedFor(test: RegExp): RegExp {
  const name = /((?:\/[\w./]*\/)?[\w.]+?)(?:\.exe|\$exe)?"/;
  return new RegExp(test.source + name.source);
}

const REINSTALL_WITH_PIP =
  "install its package again with the Python that you have now, or delete the launcher";

export const LAUNCHERS: readonly LauncherForm[] = [
  // The first four are from https://github.com/npm/cmd-shim, and from pnpm's package of the same name, which Yarn uses too.
  {
    read: readScript,
    mark: /^basedir=\$\(dirname "\$\(echo "\$0" \| sed |^# cmd-shim-target=/m,
    target: /"\$basedir\w*(?:\/([^"$`\\]+)"|"\/'([^']+)') +"\$@"$/m,
    direct: /^\s*(?:exec +)?"\$basedir\w*(?:\/[^"]+"|"\/'[^']+') +"\$@"$/m,
    interpreter: testedFor(/-x "\$basedir\//),
    helpers: /\b(dirname|readlink|sed|uname)\b/g,
  },
  {
    read: readScript,
    mark: /^:find_dp0$|%PATHEXT:;\.JS;=;%|^@IF NOT DEFINED NODE_PATH \($/m,
    target: /"%~?dp0%?\\([^"%]+)" +%\*$/m,
    direct: /^[ \t@]*"[^"]+" +%\*$/m,
    interpreter: testedFor(/IF EXIST "%~?dp0%?\\/),
    unquoted: /^SET dp0=%~dp0$/m,
  },
  // With no interpreter, pnpm's `.cmd` can be these two lines alone, and Yarn 1's is one.
  {
    read: readScript,
    mark: /^@SETLOCAL.*\r\n@"%~dp0|^@"%~dp0\\\.\.\\.*\r\n$/,
    target: /^@"%~dp0\\([^"%]+)" +%\*$/m,
    direct: /^/,
  },
  {
    read: readScript,
    mark: /^\$basedir=Split-Path \$MyInvocation\.MyCommand\.Definition /m,
    target: /"\$basedir\/([^"$`]+)" +\$args$/m,
    direct: /^\s*(?:\$input \| )?& "[^"]+" +\$args$/m,
    interpreter: testedFor(/Test-Path "\$basedir\//),
  },
  // Bun's, on Windows: https://github.com/oven-sh/bun/tree/8813c5774b6a/src/install/windows-shim
  {
    read: readBunx,
    mark: /"\0/,
    target: /^([^"]+)"\0/,
    targetPrefix: "..\\",
    direct: /"\0[^ ]*$/,
    interpreter: /"\0([^ ]+) /,
    fallbacks: new Map([["node", "bun"]]),
  },
  // pip's, on Windows, is a program, a `#!` line and a zip: https://github.com/pypa/distlib/blob/454a87c64f0b/PC/launcher.c
  {
    read: readAroundZip,
    mark: /#![^\0\r\n]+[\r\n]+PK\x03\x04/,
    interpreter: /#!"?([^\0\r\n"]+?\.exe)["\s]/i,
    fix: REINSTALL_WITH_PIP,
  },
  // Elsewhere pip writes this if a `#!` line could not hold the path, as with a space in it.
  {
    read: readScript,
    mark: /^#!\/bin\/sh\n'{3}exec' /,
    interpreter: /^'{3}exec' (?:"(\/[^"$`\\]+)"|'(\/[^']+)'|(\/[\w./-]+)) /m,
    fix: REINSTALL_WITH_PIP,
  },
];
