/** Linux sandboxes, whose /usr is not the host's. */

import { readText } from "../../hosts/read_text.ts";
import { inspect } from "../../core/port/calls.ts";
import type { Task } from "../../core/port/task.ts";
import { findFirst } from "../../core/resolver/find.ts";
import { type Search, withoutPrompts } from "../../core/resolver/search.ts";
import { type Problem, withHints } from "../problems/problem.ts";
import { commandLine } from "../shells/user_shell.ts";

/** Reads the process's environment too, since an `env` option need not repeat it. */
function readEither(search: Search, name: string): string | undefined {
  return search.optionalEnv(name) || search.host.env(name, /* optional */ true);
}

/** flatpak-run(1) sets the variable, and flatpak-metadata(5) describes the file. */
function* inFlatpak(search: Search): Task<boolean> {
  return Boolean(
    readEither(search, "FLATPAK_ID") ||
      (yield* inspect(search.host, "/.flatpak-info")),
  );
}

/** A classic snap, such as VS Code, sets the same variables but is no sandbox. Only its manifest tells. */
function* inStrictSnap(search: Search): Task<boolean> {
  const root = readEither(search, "SNAP");
  const manifest = root?.startsWith("/") &&
    (yield* readText(search.host, `${root}/meta/snap.yaml`));
  return typeof manifest === "string" &&
    !/^confinement:\W*classic/m.test(manifest);
}

/** A problem if we run in a sandbox, which may hide the program. */
export function* sandboxProblem(
  given: Search,
  name: string,
): Task<Problem | undefined> {
  const search = withoutPrompts(given), { syntax } = search;
  if (syntax.platform !== "posix") return undefined;
  if (syntax.isPathLike(name) && !/^\/(?:usr|s?bin|opt)\//.test(name)) {
    return undefined;
  }
  const about = { code: "sandbox", subject: name } as const;
  if (yield* inFlatpak(search)) {
    // The host's /usr is there only for an app with access to the host's files.
    const onHost = yield* findFirst(search, [
      `/run/host${syntax.isAbsolute(name) ? name : `/usr/bin/${name}`}`,
    ]);
    const there = onHost
      ? `the host's ${onHost.slice("/run/host".length)}`
      : `any ${name} on the host`;
    return withHints(
      {
        ...about,
        message: `this process is in a Flatpak sandbox, which hides ${there}`,
        fix: `start it as: ${
          commandLine(search, ["flatpak-spawn", "--host", name])
        }`,
      },
      "for that, the app needs the permission --talk-name=org.freedesktop.Flatpak",
    );
  }
  return !(yield* inStrictSnap(search)) ? undefined : {
    ...about,
    message:
      `this process is in a snap's sandbox, which hides any ${name} on the host`,
    fix:
      "put the program in the snap, or use a build of the app that is not confined",
  };
}
