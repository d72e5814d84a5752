/** The fields of an account in the text of `/etc/passwd`, by user name or id. */
export function accountIn(
  passwd: string,
  user: string | number | undefined,
): string[] | undefined {
  const column = typeof user === "string" ? 0 : 2;
  return passwd.split("\n").map((line) => line.split(":"))
    .find((fields) => fields.length > 5 && fields[column] === String(user));
}
