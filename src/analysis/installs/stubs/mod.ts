import { realPathOrGiven } from "../../../core/port/calls.ts";
import type { Task } from "../../../core/port/task.ts";
import { type Problem, withHints } from "../../problems/problem.ts";
import { type Search, withoutPrompts } from "../../../core/resolver/search.ts";
import { nodeStubAt } from "../../../system/runtime/node_stubs.ts";
import { appleStubOf } from "./apple.ts";
import { isEmptyRustupProxy, PROXIES } from "./rustup.ts";
import { isStoreStub } from "./store.ts";

/** A problem if a file starts, but only stands for a program that is not installed. */
export function* stubProblem(
  given: Search,
  path: string,
): Task<Problem | undefined> {
  const search = withoutPrompts(given);
  if (yield* isStoreStub(search, path)) {
    return {
      code: "store-stub",
      subject: path,
      message:
        `${path} is not Python, but a stub that offers the Microsoft Store`,
      fix: 'install Python, or turn the stub off in "App execution aliases"',
    };
  }
  const { runtime, file = "" } = nodeStubAt(path) ?? {};
  // Bun's directory has a `bun` too, which is what it seems.
  if (runtime && /^node(?:\.exe)?$/i.test(file)) {
    const isBun = runtime === "Bun";
    return {
      code: isBun ? "bun-stub" : "deno-stub",
      subject: path,
      message:
        `${path} is not Node, but a stub that ${runtime} adds to a PATH that has no node${
          isBun ? ", and under --bun" : ""
        }`,
      fix: "install Node, or add its directory to PATH",
    };
  }
  const real = yield* realPathOrGiven(search.host, path);
  const family = yield* appleStubOf(search, path, real);
  if (family) {
    return {
      code: "apple-stub",
      subject: path,
      message: `${path} is only a stub, and this Mac lacks ${family.lacks}`,
      fix: family.fix,
    };
  }
  if (!(yield* isEmptyRustupProxy(search, path, real))) return undefined;
  const name = search.syntax.split(path)[1].replace(/\.exe$/, "");
  return withHints({
    code: "shim",
    subject: path,
    message: `${path} is rustup's shim for a program that no toolchain has`,
    // A link to rustup can have any name, and a script's first line can choose that link.
    fix: PROXIES.test(name) ? `rustup which ${name}` : "rustup show",
  }, "to install it, see rustup component add");
}
