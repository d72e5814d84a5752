// @ts-nocheck: tests have no types
import { setTimeout as sleep } from "node:timers/promises";

/** Polls until `find` gives something. It fails after two minutes, with the text of `describe`. */
export async function until(find, describe = () => find) {
  for (const end = Date.now() + 120_000; Date.now() < end; await sleep(20)) {
    const found = await find();
    if (found) return found;
  }
  throw new Error(`Gave up waiting:\n${await describe()}`);
}
