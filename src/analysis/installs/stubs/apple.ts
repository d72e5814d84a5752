/** Programs in macOS's /usr/bin that only pass the call on, and open a dialog if there is nothing to pass it to. */

import { isMac, readDir, realPathOrGiven } from "../../../core/port/calls.ts";
import { mayExist } from "../../../core/port/permissions.ts";
import type { Task } from "../../../core/port/task.ts";
import type { Search } from "../../../core/resolver/search.ts";
import { userHome } from "../user_home.ts";

export interface StubFamily {
  /** What they stand for, and this Mac lacks. */
  readonly lacks: string;
  /** How to install that. */
  readonly fix: string;
  /** The stubs' names, with white space between them. */
  readonly names: string;
  isInstalled(search: Search): Task<boolean>;
}

const COMMAND_LINE_TOOLS = "/Library/Developer/CommandLineTools";
/** The links that `xcode-select --switch` makes, in newer and in older releases. */
const SELECTIONS = ["/var/select/developer_dir", "/var/db/xcode_select_link"];

const FAMILIES: readonly StubFamily[] = [
  // The shims of xcode-select(1), which link to libxcselect.
  {
    lacks: "the developer tools",
    fix: "xcode-select --install",
    names:
      `DeRez GetFileInfo ResMerger Rez SetFile SplitForks ar as asa bison c++ c89 c99 cc clang
      clang++ clangd cmpdylib codesign_allocate cpp ctags ctf_insert dsymutil dwarfdump dyld_info
      flex flex++ g++ gatherheaderdoc gcc gcov genstrings git git-receive-pack git-shell
      git-upload-archive git-upload-pack gm4 gnumake gperf hdxml2manxml headerdoc2html indent
      install_name_tool ld lex libtool lipo lldb llvm-g++ llvm-gcc lorder m4 make mig nm nmedit
      objdump otool pagestuff pip3 python3 ranlib resolveLinks rpcgen sdp segedit size
      sourcekit-lsp stapler strings strip swift swiftc unifdef unifdefall vtool xcrun xml2man yacc`,
    *isInstalled(search) {
      return (yield* developerDirectory(search)) !== undefined;
    },
  },
  // With the Command Line Tools alone, each of these fails with "requires Xcode".
  {
    lacks: "an active Xcode",
    fix: "install Xcode itself, and select it with sudo xcode-select --switch",
    names: "actool agvtool ibtool opendiff sdef xcodebuild xctrace xed",
    *isInstalled(search) {
      const active = yield* developerDirectory(search);
      return active !== undefined &&
        (yield* realPathOrGiven(search.host, active)) !== COMMAND_LINE_TOOLS;
    },
  },
  // The commands of JavaVM.framework, which run the JDK that java_home(1) picks.
  {
    lacks: "a JDK",
    fix: "install a JDK, or set JAVA_HOME to one",
    names:
      `jar jarsigner java javac javadoc javah javap javaws jcmd jconsole jdb jdeps jhsdb jimage
      jinfo jjs jlink jmap jpackage jps jrunscript jshell jstack jstat jstatd keytool rmic
      rmiregistry serialver`,
    isInstalled: hasJdk,
  },
];

/** Where the shims find their tools: `DEVELOPER_DIR`, else what `xcode-select` has selected, else an Xcode or the Command Line Tools. */
function* developerDirectory(search: Search): Task<string | undefined> {
  const { host } = search;
  function* firstOf(directories: readonly string[]): Task<string | undefined> {
    // Look for usr/bin, since an upgrade of macOS removes that and leaves the directory.
    for (const directory of directories) {
      if (yield* mayExist(host, `${directory}/usr/bin`)) return directory;
    }
  }
  const given = search.optionalEnv("DEVELOPER_DIR");
  if (given?.startsWith("/") && !given.includes("\0")) {
    return yield* firstOf([given, `${given}/Contents/Developer`]);
  }
  const selected = yield* firstOf(SELECTIONS);
  if (selected) return selected;
  const apps = (yield* readDir(host, "/Applications")) ?? ["Xcode.app"];
  return yield* firstOf([
    ...apps.filter((it) => /^Xcode.*\.app$/.test(it))
      .map((it) => `/Applications/${it}/Contents/Developer`),
    COMMAND_LINE_TOOLS,
  ]);
}

function* hasJdk(search: Search): Task<boolean> {
  const { host } = search;
  const given = search.optionalEnv("JAVA_HOME") ?? "";
  // With JAVA_HOME at /usr, the stub would only find itself.
  const homes = /^\/(?!usr\/?$)[^\0]+$/.test(given) ? [given] : [];
  homes.push(
    "/Library/Internet Plug-Ins/JavaAppletPlugin.plugin/Contents/Home",
  );
  for (const root of new Set(["", (yield* userHome(search)) ?? ""])) {
    const directory = `${root}/Library/Java/JavaVirtualMachines`;
    const names = yield* readDir(host, directory);
    if (!names) return true;
    homes.push(...names.map((name) => `${directory}/${name}/Contents/Home`));
  }
  for (const home of homes) {
    if (yield* mayExist(host, `${home}/bin/java`)) return true;
  }
  return false;
}

/** The family of a stub that has nothing to run. `real` is the file's real path, so that a link to a stub counts too. */
export function* appleStubOf(
  search: Search,
  path: string,
  real: string,
): Task<StubFamily | undefined> {
  if (!isMac(search.host)) return undefined;
  // Before macOS 11, Java's stubs are themselves links out of /usr/bin.
  const [, name] =
    /^\/usr\/bin\/([^/]+)$/.exec(real.startsWith("/System/") ? path : real) ??
      [];
  const family = name &&
    FAMILIES.find(({ names }) => names.split(/\s+/).includes(name));
  return family && !(yield* family.isInstalled(search)) ? family : undefined;
}
