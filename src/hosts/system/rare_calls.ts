import type { FsHost } from "../../port/fs_host.ts";
import { builtin } from "./builtin.ts";
import { attemptSync, type OsError } from "./os_error.ts";
import { homeInPasswd } from "./passwd.ts";

function readHeadSync(path: string, length: number): Uint8Array {
  const fs = builtin("node:fs");
  const head = new Uint8Array(length);
  const file = fs.openSync(path, "r");
  try {
    return head.subarray(0, fs.readSync(file, head, 0, length, 0));
  } finally {
    fs.closeSync(file);
  }
}

async function readHead(path: string, length: number): Promise<Uint8Array> {
  const head = new Uint8Array(length);
  const file = await builtin("node:fs").promises.open(path, "r");
  try {
    return head.subarray(0, (await file.read(head, 0, length, 0)).bytesRead);
  } finally {
    await file.close();
  }
}

/** Of the users that only a directory service knows, as on macOS, the system tells us of our own. */
function homeOf(user: string, passwd = ""): string | undefined {
  const listed = homeInPasswd(passwd, user || globalThis.process.getuid?.());
  if (listed !== undefined) return listed;
  const own = attemptSync(() => builtin("node:os").userInfo(), () => undefined);
  const isOwn = user === "" || user === own?.username;
  return (isOwn && own?.homedir) || undefined;
}

const PASSWD = "/etc/passwd";

/** What few lookups need. Speed matters little, so all runtimes share Node's API for it. */
export function rareCalls(
  unreadable: (error: OsError, path: string) => undefined,
): Pick<FsHost, "readHead" | "readHeadSync" | "homeDir" | "homeDirSync"> {
  const failed = (path: string) => (error: OsError) => unreadable(error, path);
  return {
    readHead: (path, length) => readHead(path, length).catch(failed(path)),
    readHeadSync: (path, length) =>
      attemptSync(() => readHeadSync(path, length), failed(path)),
    homeDir: async (user) =>
      homeOf(
        user,
        await builtin("node:fs").promises.readFile(PASSWD, "utf8").catch(
          failed(PASSWD),
        ),
      ),
    homeDirSync: (user) =>
      homeOf(
        user,
        attemptSync(
          () => builtin("node:fs").readFileSync(PASSWD, "utf8"),
          failed(PASSWD),
        ),
      ),
  };
}
