export { createDenoHost } from "../../src/hosts/deno/host.ts";
export { createBunHost } from "../../src/hosts/node/bun.ts";
export { createNodeHost } from "../../src/hosts/node/host.ts";
