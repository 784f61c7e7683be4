const LONGEST = 10_000;

/**
 * A shock that fades at two speeds has no single persistence. This is the one with the same half-life,
 * where `step` gives the shock's effect on each later day in turn.
 */
export function persistenceOf(step: () => number): number {
  const first = step();
  for (let day = 1, before = 1; day < LONGEST && first > 0; day++) {
    const left = step() / first;
    if (left <= 0.5) return 0.5 ** (1 / (day - 1 + Math.log(2 * before) / Math.log(before / left)));
    before = left;
  }
  return first > 0 ? 1 : 0;
}
