// On GitHub, a leak of GITHUB_ACTIONS would change what the scripts under test print.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import process from "node:process";
import { test } from "node:test";
import { withOthersUnset } from "./deno_spawn.ts";
import { output, START, withFiles } from "./machine.ts";

const SHOW = "console.log(`${process.env.GIVEN} ${process.env.OURS_ALONE}`)";

test("a test's child gets only the variables that it is given", () =>
  withFiles({ "show.mjs": { content: SHOW } }, (cwd) => {
    process.env.OURS_ALONE = "leaked";
    const { SystemRoot } = process.env;
    const env = { GIVEN: "given", ...SystemRoot && { SystemRoot } };
    const [file, ...args] = [...START, "show.mjs"];
    assert.equal(output([file, ...args], { cwd, env }), "given undefined\n");
    // The way for Deno on Windows, tried on every platform.
    const { stdout } = withOthersUnset(
      env,
      () => spawnSync(file, args, { cwd, env, encoding: "utf8" }),
    );
    assert.equal(stdout, "given undefined\n");
    assert.equal(process.env.OURS_ALONE, "leaked");
  }));
