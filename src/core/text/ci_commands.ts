import { printable } from "./printable.ts";

/** Breaks up what CI systems obey in a log: `##[…]` and `##vso[…]` anywhere, and `::` at the start of a line. */
export function withoutCiCommands(text: string): string {
  return text.replace(/#(?=#(?:vso)?\[)|^[^\S\n]*:(?=:)/gim, "$& ");
}

/** Escapes text to one line that holds no command for a CI system. */
export function safeForLog(text: string): string {
  return withoutCiCommands(printable(text));
}
