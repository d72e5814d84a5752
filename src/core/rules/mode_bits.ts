/** A user, for the cases where the kernel cannot be asked. */
export interface Identity {
  /** The user id. `0` is root. */
  readonly uid?: number | undefined;
  /** The primary group id. */
  readonly gid?: number | undefined;
  /** The supplementary group ids. */
  readonly groups?: readonly number[] | undefined;
}

interface Ownership {
  readonly mode: number;
  readonly uid: number;
  readonly gid: number;
}

export const EXECUTE_BITS = 0o111;

/** Whether the mode bits let a user execute a file. Only one of owner, group and others applies, even if another would allow it. */
export function modeAllows(file: Ownership, user: Identity): boolean {
  if (user.uid === 0) return (file.mode & EXECUTE_BITS) !== 0;
  if (user.uid === file.uid) return (file.mode & 0o100) !== 0;
  const inGroup = user.gid === file.gid || user.groups?.includes(file.gid);
  return (file.mode & (inGroup ? 0o010 : 0o001)) !== 0;
}
