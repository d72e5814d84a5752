// @ts-nocheck: tests have no types
// The real sudo, with a sudoers file, accounts and processes that only this test can see.
import assert from "node:assert/strict";
import { onTerminal } from "../support/cli.ts";
import {
  cases,
  LINUX,
  NO_SHIM,
  run,
  RUNTIME,
  testWith,
  variants,
  withFiles,
} from "../support/machine.ts";
import { asStranger, stageRuntime, STRANGER } from "../support/stranger.ts";

/** `use_pty` is Debian's default: the command gets a session of its own, and sudo relays its stops. */
const SUDOERS =
  `Defaults use_pty, !fqdn, !syslog, !pam_acct_mgmt, !pam_session, !pam_setcred
ALL ALL=(root) NOPASSWD: /bin/sh waits
`;

const PASSWD = `root:x:0:0::/:/bin/sh
stranger:x:${STRANGER.uid}:${STRANGER.gid}::/:/bin/sh
`;

const MAIN = `import { tool } from "./dist/run.mjs";
const sudo = tool("sudo", { timeout: 1500, log: false });
await sudo("/bin/sh", "waits")
  .catch((error) => console.log("timed out:", error.timedOut));`;

const inNamespaces = (words) => [
  ..."unshare --mount --net --pid --fork --kill-child --mount-proc".split(" "),
  "/bin/sh",
  "-ec",
  'mount --bind sudoers /etc/sudoers; mount --bind passwd /etc/passwd; mount -t tmpfs none /run; "$@"',
  "sh",
  ...words,
];

/** Runs a command as the terminal's foreground job. A job that is stopped has the status 147. */
const asForegroundJob = (words) =>
  onTerminal([
    "/bin/bash",
    "-mc",
    '"$@"; echo "status: $?"; echo "left: $(pgrep -c -x sleep)"',
    "bash",
    ...words,
  ]);

for (const user of variants(["root", "another user"])) {
  testWith(
    {
      on: LINUX,
      needs: ["root", "mount namespaces", "sudo", "setpriv", "python3"],
    },
    `a timeout ends sudo's command and does not stop the caller, as ${user}`,
    () =>
      withFiles({
        "sudoers": { content: SUDOERS, mode: 0o440 },
        "passwd": { content: PASSWD, mode: 0o644 },
        "waits": { content: "echo started; exec sleep 600\n" },
        "home": { directory: true, uid: STRANGER.uid },
        "main.mjs": { content: MAIN },
      }, (cwd) => {
        const allowRun = RUNTIME === "deno" ? ["--allow-run"] : [];
        const script = [...stageRuntime(cwd), ...allowRun, "main.mjs"];
        const command = user === "root" ? script : asStranger(script);
        const env = {
          PATH: "/usr/bin:/bin",
          HOME: `${cwd}/home`,
          NO_COLOR: "1",
        };
        for (let round = 0; round < cases(8); round++) {
          const { stdout } = run(inNamespaces(asForegroundJob(command)), {
            cwd,
            env: { ...env, ...NO_SHIM },
            // A stopped job would hold the terminal for ever, and unshare ignores SIGTERM.
            timeout: 60_000,
            killSignal: "SIGKILL",
          });
          // sudo may say something of its own when its helper process is ended.
          assert.deepEqual(
            stdout.trim().split(/\s*\n/).filter((it) =>
              !it.startsWith("sudo: ")
            ),
            ["started", "timed out: true", "status: 0", "left: 0"],
          );
        }
      }),
  );
}
