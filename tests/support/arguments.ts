// @ts-nocheck: tests have no types
import fc from "fast-check";
import { cases } from "./machine.ts";

/** Prints its arguments as JSON. The first is there so that no runtime takes the others for its own. */
export const ECHO = "console.log(JSON.stringify(process.argv.slice(3)))";

/** What only some launchers can pass on comes in through `characters` alone. */
export function argumentLists(characters, count) {
  const special = fc.string({
    unit: fc.constantFrom(...characters),
    maxLength: 8,
  });
  const any = fc.string({ unit: "binary" }).filter((text) =>
    !/[\p{Cc}\u{10ffff}%]/u.test(text)
  );
  return fc.sample(
    fc.array(fc.oneof(special, special, any), { maxLength: 6 }),
    { seed: 5, numRuns: cases(count) },
  );
}
