import { builtin } from "./builtin.ts";

interface Codecs {
  TextDecoder: new () => { decode(bytes?: Uint8Array): string };
  TextEncoder: new () => { encode(text: string): Uint8Array };
}

/** The global encoder and decoder, or those of `node:util` under Jest's jsdom, which hides them. */
function codecs(): Codecs {
  return "TextDecoder" in globalThis && "TextEncoder" in globalThis
    ? globalThis
    : builtin("node:util");
}

export function decodeUtf8(bytes: Uint8Array | undefined): string {
  return new (codecs().TextDecoder)().decode(bytes);
}

export function encodeUtf8(text: string): Uint8Array {
  return new (codecs().TextEncoder)().encode(text);
}
