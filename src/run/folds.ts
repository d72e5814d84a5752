import type { CiProvider } from "./ci.ts";

/** The log lines that open and close a folded section. */
export interface Fold {
  open(title: string, id: string): string;
  close(id: string, failed: boolean): string;
}

const seconds = (): number => Math.floor(Date.now() / 1000);

export const FOLDS: Readonly<Partial<Record<CiProvider, Fold>>> = {
  // GitHub decodes `%0A` in a title to a line break.
  github: {
    open: (title) => `::group::${title.replaceAll("%", "%25")}\n`,
    close: () => "::endgroup::\n",
  },
  azure: {
    open: (title) => `##[group]${title}\n`,
    close: () => "##[endgroup]\n",
  },
  gitlab: {
    open: (title, id) =>
      `\x1b[0Ksection_start:${seconds()}:${id}[collapsed=true]\r\x1b[0K${title}\n`,
    close: (id) => `\x1b[0Ksection_end:${seconds()}:${id}\r\x1b[0K\n`,
  },
  // A Buildkite section ends where the next begins. `^^^ +++` unfolds the last one.
  buildkite: {
    open: (title) => `--- ${title}\n`,
    close: (_, failed) => failed ? "^^^ +++\n" : "",
  },
};
