import { addToGroup } from "../util/groups.ts";

/** Insertions, deletions, substitutions and swaps of neighbours, up to `limit + 1`. */
function editDistance(a: string, b: string, limit: number): number {
  if (Math.abs(a.length - b.length) > limit) return limit + 1;
  let before: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] &&
        a[i - 2] === b[j - 1];
      row[j] = Math.min(
        above[j] + 1,
        row[j - 1] + 1,
        above[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1),
        swapped ? before[j - 2] + 1 : Infinity,
      );
    }
    [before, above] = [above, row];
  }
  return Math.min(above[b.length], limit + 1);
}

function sortedLetters(name: string): string {
  return [...name].sort().join("");
}

const SWAPPED = 0.5, SUFFIXED = 0.75;

/** How likely `typed` is a typo of `known`: lower is likelier, and `undefined` is too far off. 0 is a difference in case alone. */
function typoRank(typed: string, known: string): number | undefined {
  if (typed === known) return 0;
  // `python` for `python3`, or `deploy` for `deploy.sh`.
  const suffix = known.startsWith(typed) ? known.slice(typed.length) : "";
  if (/^(?:-?[\d.]+|\.\w+)$/.test(suffix)) return SUFFIXED;
  // Allow fewer edits in a short name, which is near many others.
  const limit = typed.length < 3 ? 0 : typed.length < 6 ? 1 : 2;
  const distance = editDistance(typed, known, Math.max(limit, 1));
  // Swapped letters are the commonest typo. But two letters often make another program, as `fd` and `df` do.
  if (distance === 1 && sortedLetters(typed) === sortedLetters(known)) {
    return typed.length > 2 ? SWAPPED : distance;
  }
  return distance <= limit ? distance : undefined;
}

/** The known names that `typed` may have meant, in tiers from the likeliest. */
export function similarNames(
  typed: string,
  known: Iterable<string>,
): string[][] {
  const tiers = new Map<number, string[]>();
  for (const name of known) {
    if (name === typed) continue;
    const rank = typoRank(typed.toLowerCase(), name.toLowerCase());
    if (rank !== undefined) addToGroup(tiers, rank, name);
  }
  return [...tiers].sort(([a], [b]) => a - b).map(([, names]) => names.sort());
}

/** Whether `typed` is surely a form of `known`. One letter more or less often makes another program, as `htop` or `pnpm`. */
export function isLikelyTypo(typed: string, known: string): boolean {
  return (typoRank(typed.toLowerCase(), known.toLowerCase()) ?? 1) < 1;
}
