// @ts-nocheck: tests have no types
import fs from "node:fs";
import { which } from "../../mod.ts";
import { LAUNCHD_PATH } from "./as_mac.ts";
import { testWith, withFiles } from "./machine.ts";
import { shellNamed } from "./shells.ts";

/** A start-up line that `starts` counts. */
export const COUNT = 'echo >>"$HOME/starts"';

/** `ask` calls with a bare environment and these variables, in which `~` is the home, as it is in the answer. */
export const homeTestOn = (on) => (title, name, call, files, body) => {
  const { path } = shellNamed(name);
  const planted = Object.entries(files).map((
    [file, lines],
  ) => [
    file,
    Array.isArray(lines) ? { content: lines.join("\n") + "\n" } : lines,
  ]);
  const mapValues = (env, change) =>
    Object.fromEntries(
      Object.entries(env).map(([name, value]) => [name, change(value)]),
    );
  testWith(
    { on, needs: [path, "perl"] },
    title,
    () =>
      withFiles(Object.fromEntries(planted), (HOME) => {
        const real = (env) => mapValues(env, (it) => it.replaceAll("~", HOME));
        async function ask(more, options) {
          const env = real({ HOME, SHELL: path, PATH: LAUNCHD_PATH, ...more });
          return mapValues(
            await call({ env, ...options }),
            (it) => it.replaceAll(HOME, "~"),
          );
        }
        const find = async (name, env) =>
          (await which(name, { env: real(env) }))?.replace(HOME, "~");
        const starts = () => fs.readFileSync(`${HOME}/starts`, "utf8").length;
        return body({ ask, find, starts });
      }),
  );
};
