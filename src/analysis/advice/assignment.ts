import type { Problem } from "../problems/problem.ts";

/** A problem if the name starts as `NODE_ENV=production node app.js` does. Its text leaves out the value, which may be a secret. */
export function assignmentProblem(name: string): Problem | undefined {
  const [, variable] = /^\s*([a-z_]\w{0,99})=/i.exec(name) ?? [];
  return variable === undefined ? undefined : {
    code: "malformed-name",
    subject: name,
    message:
      `the name starts with an assignment to ${variable}, which only a POSIX shell understands`,
    fix:
      `set ${variable} with the option env, and give only the program as the name`,
  };
}
