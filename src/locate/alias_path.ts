/** Matches one piece of a shell word: an escape, a variable, or any other character. */
const TOKEN = /\\(.)|\$(\w+)|\$\{(\w+)\}|./gs;
/** Outside quotes, these end a word or make it more than a path. */
const SPECIAL = /[\s;&|<>(){}*?[]/;

/** The absolute path that an alias stands for. `undefined` if it is anything else, or has arguments. */
export function aliasPath(
  value: string,
  env: Readonly<Record<string, string>>,
): string | undefined {
  const code = value.trim().replace(/^~(?=\/)/, '"$$HOME"');
  let path = "", quote = "";
  for (const [token, escaped, bare, braced] of code.matchAll(TOKEN)) {
    const variable = bare ?? braced;
    if (token === quote) quote = "";
    else if (quote === "'") path += token;
    else if (escaped) {
      path += quote && !'$`"\\'.includes(escaped) ? token : escaped;
    } else if (variable) {
      if (!Object.hasOwn(env, variable)) return undefined;
      path += env[variable];
    } else if (!quote && `'"`.includes(token)) quote = token;
    else if ("$`".includes(token) || (!quote && SPECIAL.test(token))) {
      return undefined;
    } else path += token;
  }
  return !quote && path.startsWith("/") ? path : undefined;
}
