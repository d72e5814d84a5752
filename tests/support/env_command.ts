// @ts-nocheck: tests have no types
/** The command, started with these variables and no others. */
export function withOnlyEnv(env, command) {
  const variables = Object.entries(env)
    .filter(([, value]) => value !== undefined).map((it) => it.join("="));
  return ["/usr/bin/env", "-i", ...variables, ...command];
}
