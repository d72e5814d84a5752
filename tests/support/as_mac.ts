// @ts-nocheck: tests have no types
// The real shells of this machine, asked as on a Mac.
import { fullHost } from "../../src/hosts/full_host.ts";
import { askTerminal } from "../../src/locate/terminal/terminal_env.ts";
import { run } from "../../src/core/port/task.ts";
import { Search } from "../../src/core/resolver/search.ts";

export const LAUNCHD_PATH = "/usr/bin:/bin:/usr/sbin:/sbin";

/**
 * Stands in for the `path_helper` that /etc/zprofile and /etc/profile run. By its source in Apple's shell_cmds, PATH
 * becomes the lines of /etc/paths, which are `words` here, and then its own entries, each once and none empty.
 */
export const pathHelperFor = (words) =>
  String
    .raw`PATH=$(/usr/bin/perl -e 'print join ":", grep { length && !$seen{$_}++ } @ARGV, split /:/, $ENV{PATH}' ${words}); export PATH`;

export const PATH_HELPER = pathHelperFor(
  '/usr/local/bin "$HOME/system" /usr/bin /bin /usr/sbin /sbin',
);

export async function terminalEnvOnMac({ env, ...request }) {
  const machine = () => ({ system: "darwin", cpu: "arm64" });
  const search = new Search({ env }, { ...fullHost(), machine });
  return (await run(askTerminal(search, request))).env;
}
