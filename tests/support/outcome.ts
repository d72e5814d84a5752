// @ts-nocheck: tests have no types
import assert from "node:assert/strict";

/** What a call returns or throws, in a form that can be compared. */
export async function outcome(call) {
  try {
    return await call();
  } catch ({ code, message }) {
    return { code, message };
  }
}

/** Requires each of our functions to return or throw what the original does. */
export async function assertSameOutcome(original, ours, args) {
  const expected = await outcome(() => original(...args));
  for (const call of ours) {
    assert.deepEqual(
      await outcome(() => call(...args)),
      expected,
      JSON.stringify(args),
    );
  }
}
