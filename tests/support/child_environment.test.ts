// @ts-nocheck: tests have no types
// On GitHub, a leak of GITHUB_ACTIONS would change what the scripts under test print.
import assert from "node:assert/strict";
import process from "node:process";
import { test } from "node:test";
import { output, START, withFiles } from "./machine.ts";

const SHOW = "console.log(`${process.env.GIVEN} ${process.env.OURS_ALONE}`)";

test("a test's child gets only the variables that it is given", () =>
  withFiles({ "show.mjs": { content: SHOW } }, (cwd) => {
    process.env.OURS_ALONE = "leaked";
    const { SystemRoot } = process.env;
    const env = { GIVEN: "given", ...SystemRoot && { SystemRoot } };
    const printed = output([...START, "show.mjs"], { cwd, env });
    assert.equal(printed, "given undefined\n");
    assert.equal(process.env.OURS_ALONE, "leaked");
  }));
