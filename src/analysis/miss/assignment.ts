import type { Problem } from "../problems/problem.ts";

/** A variable's name and `=`. With a slash and no space after that, as in `arch=x64/tool`, it may be a path instead. */
const ASSIGNMENT = /^\s*([a-z_]\w{0,99})=(?:[^\\/]*$|\S*\s)/i;

/** A problem if the name starts as `NODE_ENV=production node app.js` does. Its text leaves out the value, which may be a secret. */
export function assignmentProblem(name: string): Problem | undefined {
  const [, variable] = ASSIGNMENT.exec(name) ?? [];
  return variable === undefined ? undefined : {
    code: "malformed-name",
    subject: name,
    message:
      `the name starts with an assignment to ${variable}, which only a POSIX shell understands`,
    fix:
      `set ${variable} with the option env, and give only the program as the name`,
  };
}
