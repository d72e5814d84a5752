// @ts-nocheck: tests have no types
export { createDenoHost } from "../../src/hosts/deno/deno_host.ts";
export { createBunHost } from "../../src/hosts/node/bun_host.ts";
export { createNodeHost } from "../../src/hosts/node/node_host.ts";
