import { realPathOrGiven } from "../../port/calls.ts";
import type { Task } from "../../port/task.ts";
import type { Search } from "../../resolver/search.ts";
import { appleStubOf } from "./apple.ts";
import { isEmptyRustupProxy } from "./rustup.ts";
import { isStoreStub } from "./store.ts";

/** Whether a file starts, but only stands for a program that is not installed. Pass a search from `withoutPrompts`. */
export function* isStub(search: Search, path: string): Task<boolean> {
  if (yield* isStoreStub(search, path)) return true;
  const real = yield* realPathOrGiven(search.host, path);
  return (yield* appleStubOf(search, path, real)) !== undefined ||
    (yield* isEmptyRustupProxy(search, path, real));
}
