/** Which package a file in `node_modules` belongs to, and the commands of the package manager that put it there. */

import { realPathOrGiven } from "../../core/port/calls.ts";
import type { Task } from "../../core/port/task.ts";
import type { Search } from "../../core/resolver/search.ts";
import { prefixOf } from "../../core/rules/syntax.ts";
import { canQuote, commandLine } from "../shells/user_shell.ts";
import { GLOBAL_INSTALLS } from "./package_managers.ts";
import { managerOf, readLevels } from "./project_levels.ts";
import { readJson } from "./read_json.ts";

/** Captures a package's directory, with a separator at its end, and its name. */
const IN_PACKAGE =
  /^(.*[\\/]node_modules[\\/]((?:@[^\\/]+[\\/])?[^.\\/][^\\/]*)[\\/])/s;
/** Matches the directory in which a package manager was run. Its first `node_modules` holds all the others, except pnpm 10's global `.pnpm`. */
const ROOT = /^.*?[\\/](?=(?:\.pnpm[\\/][^\\/]+[\\/])?node_modules[\\/])/s;

const PNPM_STORE = /[\\/]v\d+[\\/]links[\\/]/;

const INSTALL_SCRIPTS = ["preinstall", "install", "postinstall"];

export interface InstalledPackage {
  /** Its name, as its directory has it. */
  readonly name: string;
  readonly hasInstallScript: boolean;
  /** The file, with links resolved. */
  readonly path: string;
  /** The file, as we came to it. */
  readonly given: string;
}

/** The package that a file is in. None for a workspace or a linked package, whose files are the user's own. */
export function* packageOf(
  { host }: Search,
  file: string,
): Task<InstalledPackage | undefined> {
  const path = yield* realPathOrGiven(host, file);
  const [, prefix, name] = IN_PACKAGE.exec(path) ?? [];
  if (!prefix) return undefined;
  const { value } = yield* readJson(host, `${prefix}package.json`);
  return value && {
    name: name.replace("\\", "/"),
    hasInstallScript: INSTALL_SCRIPTS.some((it) => Object(value.scripts)[it]),
    path,
    given: file,
  };
}

/** The install that a path in `node_modules` is part of. It has a `manager` if it is a project that we trust. */
function* installAround(search: Search, path: string) {
  const root = ROOT.exec(path)![0];
  const levels = yield* readLevels(search.with({ cwd: root }));
  const isHere = prefixOf(search.syntax, search.cwd() ?? "") === root;
  return {
    root,
    isPackage: levels[0].isPackage,
    manager: levels[0].manifest && (yield* managerOf(search, levels)),
    where: isHere ? "" : `in ${root}, run: `,
  };
}

/** The fix that writes the links to this file of a package again. */
export function* relinkFix(search: Search, path: string): Task<string> {
  const { manager, where } = yield* installAround(search, path);
  return manager?.relink
    ? where + manager.relink
    : manager
    ? "delete node_modules, and install again"
    : "delete that file, and install its package again";
}

/**
 * The fix that lets a package's install script run. It holds the package's name only if that is
 * `asked`, the command that the caller named, since a project's files add no word to a command.
 */
export function* allowScriptFix(
  search: Search,
  { name, path, given }: InstalledPackage,
  asked: string,
): Task<string> {
  // pnpm may link a package from its store, so the way to the file tells more than its real path.
  const isInStore = PNPM_STORE.test(path) && ROOT.test(given);
  const { root, isPackage, manager, where } = yield* installAround(
    search,
    isInStore ? given : path,
  );
  const global = GLOBAL_INSTALLS.find((it) =>
    it.isPackage === isPackage && it.pattern.test(root)
  );
  const folder = global?.pattern.exec(root)?.[1] ?? "";
  const word = name === asked && /^\w[\w-]*$/.test(name) ? name : "NAME";
  const commands = (global ?? manager)?.allowScript?.map((line) =>
    line.split(" ").map((it) =>
      it === "ROOT" ? folder : it.replace("NAME", word)
    )
  );
  if (!commands || !canQuote(search, folder)) {
    return "allow that script, and install the package again";
  }
  const fix = (global ? "" : where) + commandLine(search, ...commands);
  return commands.flat().includes("NAME")
    ? `with that package's name for NAME: ${fix}`
    : fix;
}
