/**
 * The `prefix` in the user's .npmrc, read as npm's `ini` and `@npmcli/config` read it.
 * The file holds tokens, so nothing else of it is kept.
 */

import { readText } from "../../hosts/read_text.ts";
import { attemptSync } from "../../core/port/os_error.ts";
import type { Task } from "../../core/port/task.ts";
import type { Search } from "../../core/resolver/search.ts";
import { userHome } from "./user_home.ts";

/** A key or a value without its quotes, or else without its comment. */
function iniText(written: string): string {
  const text = written.trim();
  if (/^(["']).*\1$/s.test(text)) {
    const json = text[0] === "'" ? text.slice(1, -1) : text;
    return attemptSync(() => String(JSON.parse(json)), () => json);
  }
  return text.replace(/\\([\\;#])|[;#].*/gs, "$1").trim();
}

/** The last value of a key before the first `[section]`. */
function iniValue(text: string, key: string): string | undefined {
  let value: string | undefined;
  for (const line of text.split(/[\r\n]+/)) {
    if (/^\[[^\]]*\]\s*$/.test(line)) break;
    const [name, ...rest] = line.split("=");
    if (iniText(name) === key) value = iniText(rest.join("="));
  }
  return value;
}

/** Expands `${NAME}`, and `${NAME?}`, which may be unset. A backslash escapes one, or another backslash before one. */
function withVariables(search: Search, text: string): string {
  return text.replace(
    /(?<!\\)(\\*)(\$\{([^${}?\0=]+)(\?)?\})/g,
    (_, slashes: string, written, name, optional) =>
      slashes.slice(0, slashes.length / 2) +
      (slashes.length % 2
        ? written
        : search.optionalEnv(name) ?? (optional ? "" : written)),
  );
}

/** Where `npm install -g` installs, if the user's .npmrc says so with an absolute path. */
export function* npmPrefix(search: Search): Task<string | undefined> {
  const { host, syntax } = search;
  // npm prefers HOME on Windows too.
  const home = search.optionalEnv("HOME") || (yield* userHome(search));
  function absolute(value = ""): string | undefined {
    const tilde = syntax.platform === "windows" ? /^~(?=[\\/])/ : /^~(?=\/)/;
    const path = withVariables(search, value.trim())
      .replace(tilde, () => home ?? "~");
    return syntax.isAbsolute(path) && !path.includes("\0")
      ? syntax.resolve(path, search)
      : undefined;
  }
  const file = absolute(
    search.optionalEnv("npm_config_userconfig") ||
      search.optionalEnv("NPM_CONFIG_USERCONFIG") || "~/.npmrc",
  );
  const text = file && (yield* readText(host, file));
  return text ? absolute(iniValue(text, "prefix")) : undefined;
}
