// The baseline for listing minimal solutions: Murakami and Uno's MMCS on bit masks, which only
// counts, and only for a max-product system of at most 31 "≥" rows. It shares no code with src.

interface Level {
  readonly variable: number;
  /** The rows that it meets, and those that need just this level. */
  readonly meets: number;
  readonly exact: number;
  isFree: boolean;
}

export function countByMasks(a: readonly number[][], b: readonly number[]): number {
  const maskOf = (test: (row: number) => boolean): number =>
    b.reduce((mask, _, row) => (test(row) ? mask | (1 << row) : mask), 0);
  const levels = a[0].flatMap((_, variable): Level[] => {
    const roots = b.map((side, row) => Number((side / a[row][variable]).toFixed(12)));
    return [...new Set(roots.filter((root) => root <= 1))].map((root) => ({
      variable,
      meets: maskOf((row) => roots[row] <= root),
      exact: maskOf((row) => roots[row] === root),
      isFree: true,
    }));
  });
  const byRow = b.map((_, row) => levels.filter(({ meets }) => meets & (1 << row)));
  const order = [...b.keys()].sort((one, other) => byRow[one].length - byRow[other].length);
  const isUsed = new Uint8Array(a[0].length);
  /** For each depth, the critical rows of the levels chosen so far. */
  const critical = Array.from({ length: b.length + 1 }, () => new Int32Array(b.length));

  function count(unmet: number, depth: number, from: number): number {
    if (unmet === 0) return 1;
    let place = from;
    while (!(unmet & (1 << order[place]))) place++;
    const options = byRow[order[place]].filter(
      ({ isFree, variable, exact }) => isFree && !isUsed[variable] && exact & unmet,
    );
    const [before, after] = [critical[depth], critical[depth + 1]];
    let found = 0;
    for (const level of options) level.isFree = false;
    for (const level of options) {
      let kept = 0;
      for (; kept < depth; kept++) {
        after[kept] = before[kept] & ~level.meets;
        if (after[kept] === 0) break;
      }
      if (kept === depth) {
        after[depth] = level.exact & unmet;
        isUsed[level.variable] = 1;
        found += count(unmet & ~level.meets, depth + 1, place + 1);
        isUsed[level.variable] = 0;
      }
      level.isFree = true;
    }
    return found;
  }
  return count(
    maskOf((row) => b[row] > 0),
    0,
    0,
  );
}
