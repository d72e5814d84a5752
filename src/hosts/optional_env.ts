import { denoApi } from "./deno/api.ts";
import { runtimeHost } from "./runtime_host.ts";

/** A variable that only adds polish. On Deno it counts as unset unless reading it is already allowed. */
export function optionalEnv(variable: string): string | undefined {
  const state = denoApi()?.permissions.querySync({ name: "env", variable })
    .state;
  return state === undefined || state === "granted"
    ? runtimeHost().env(variable)
    : undefined;
}
