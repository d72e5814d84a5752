// Each adapter with its two halves joined.
import { denoAsyncHalf, denoSyncHalf } from "../../src/hosts/deno/host.ts";
import { bunAsyncHalf, bunSyncHalf } from "../../src/hosts/node/bun.ts";
import { nodeAsyncHalf, nodeSyncHalf } from "../../src/hosts/node/host.ts";

const joined = (sync, async) => (...given) => ({
  ...sync(...given),
  ...async(...given),
});

export const createDenoHost = joined(denoSyncHalf, denoAsyncHalf);
export const createBunHost = joined(bunSyncHalf, bunAsyncHalf);
export const createNodeHost = joined(nodeSyncHalf, nodeAsyncHalf);
