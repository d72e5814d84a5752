/** Which package a file in `node_modules` belongs to, and the commands of the package manager that put it there. */

import { realPathOrGiven } from "../../core/port/calls.ts";
import type { Task } from "../../core/port/task.ts";
import type { Search } from "../../core/resolver/search.ts";
import { prefixOf } from "../../core/rules/syntax.ts";
import { canQuote, commandLine } from "../shells/user_shell.ts";
import { managerOf, readLevels } from "./project_levels.ts";
import { readJson } from "./read_json.ts";

/** Captures a package's directory, with a separator at its end, and its name. */
const IN_PACKAGE =
  /^(.*[\\/]node_modules[\\/]((?:@[^\\/]+[\\/])?[^.\\/][^\\/]*)[\\/])/s;
/** Matches the directory in which a package manager was run. Its first `node_modules` holds all the others. */
const ROOT = /^.*?[\\/](?=node_modules[\\/])/s;

const INSTALL_SCRIPTS = ["preinstall", "install", "postinstall"];

export interface InstalledPackage {
  /** Its name, as its directory has it. */
  readonly name: string;
  readonly hasInstallScript: boolean;
  /** The file, with links resolved. */
  readonly path: string;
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
  };
}

/** The install that a path in `node_modules` is part of. It has a `manager` if it is a project that we trust. */
function* installAround(search: Search, path: string) {
  const root = ROOT.exec(path)![0];
  const levels = yield* readLevels(search.with({ cwd: root }));
  const isHere = prefixOf(search.syntax, search.cwd() ?? "") === root;
  return {
    root,
    isGlobal: !levels[0].isPackage,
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

/** What `npm install --global` has as its prefix, if it would install into this directory. */
function globalPrefix({ syntax }: Search, root: string): string | undefined {
  const pattern = syntax.platform === "windows"
    ? /^(.+)\\$/s
    : /^(.+)\/lib\/$/s;
  return pattern.exec(root)?.[1];
}

/**
 * The fix that lets a package's install script run. It holds the package's name only if that is
 * `asked`, the command that the caller named, since a project's files add no word to a command.
 */
export function* allowScriptFix(
  search: Search,
  { name, path }: InstalledPackage,
  asked: string,
): Task<string> {
  const { root, isGlobal, manager, where } = yield* installAround(search, path);
  const word = name === asked && /^\w[\w-]*$/.test(name) ? name : "NAME";
  const words = (line: string) => line.replaceAll("NAME", word).split(" ");
  const prefix = isGlobal && globalPrefix(search, root);
  const commands = prefix && canQuote(search, prefix)
    ? [[
      ...words("npm rebuild --global --prefix"),
      prefix,
      ...words("--ignore-scripts=false --allow-scripts=NAME NAME"),
    ]]
    : manager?.allowScript?.map(words);
  if (!commands) return "allow that script, and install the package again";
  const line = commandLine(search, ...commands);
  const fix = prefix ? line : where + line;
  return commands.flat().includes("NAME")
    ? `with that package's name for NAME: ${fix}`
    : fix;
}
