/** The parts of `process` that say who we are. Android and Windows have none. */
export type Ids =
  & Partial<
    Record<"getuid" | "geteuid" | "getgid" | "getegid", () => number>
  >
  & { getgroups?(): number[] };
