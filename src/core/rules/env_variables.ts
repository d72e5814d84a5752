/** Environment variables, as in `process.env`. */
export type Environment = Readonly<Record<string, string | undefined>>;

/** The names and values, inherited ones included, as Node's `spawn` reads them. */
export function variablesOf(env: Environment): [string, string | undefined][] {
  const variables: [string, string | undefined][] = [];
  for (const name in env) {
    const value = env[name];
    // Skip an inherited method or the like, which no check of the options has seen.
    const isVariable = value === undefined || typeof value === "string";
    if (isVariable || Object.hasOwn(env, name)) variables.push([name, value]);
  }
  return variables;
}

/** Reads a variable. Of several spellings of its name, the first in sort order wins, as in Node's `spawn`. */
export function readVariable(
  env: Environment,
  name: string,
  ignoreCase: boolean,
): string | undefined {
  const upper = ignoreCase ? name.toUpperCase() : name;
  const direct = env[upper];
  if (typeof direct === "string") return direct;
  if (!ignoreCase) return undefined;
  const [key] = variablesOf(env)
    .filter(([key, value]) =>
      key.toUpperCase() === upper && value !== undefined
    )
    .map(([key]) => key).sort();
  return key === undefined ? undefined : env[key];
}

/** Replaces `%NAME%`. An unknown variable stays as written, as on Windows. */
export function expandVariables(
  text: string,
  read: (name: string) => string | undefined,
): string {
  return text.replace(/%([^%]+)%/g, (whole, name) => read(name) ?? whole);
}

/** The variables that are set, as a child process takes them. */
export function definedVariables(env: Environment): Record<string, string> {
  return Object.fromEntries(
    variablesOf(env).filter((entry): entry is [string, string] =>
      entry[1] !== undefined
    ),
  );
}
