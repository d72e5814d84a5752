import { type Dialect, END } from "./shells.ts";

/** What a shell told us. */
export interface Report {
  readonly env: Record<string, string>;
  /** Each alias's value as shell code, by name. */
  readonly aliases: ReadonlyMap<string, string>;
}

const ALIAS_LINE = /^(?:alias )?([^\s=]+)[= \t](.*)/gm;

/** Reads what the commands of shells.ts write. `undefined` if it was cut off. */
export function parseReport(
  text: string,
  dialect: Dialect,
): Report | undefined {
  const records = text.split("\0");
  const listing = records.pop()!;
  if (records.at(-1) !== `${END}=`) return undefined;
  const variables = records.flatMap((record) => {
    const cut = record.indexOf("=");
    return cut > 0 ? [[record.slice(0, cut), record.slice(cut + 1)]] : [];
  });
  const aliases = Array.from(
    listing.matchAll(ALIAS_LINE),
    ([, name, value]) =>
      [name, dialect.unquoteAlias?.(value) ?? value] as const,
  );
  return { env: Object.fromEntries(variables), aliases: new Map(aliases) };
}
