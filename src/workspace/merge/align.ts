import { InputError } from '../../engine/errors';
import type { ImportedSeries } from '../../imports/types';
import { roundingError } from './keyed-series';

const VALUES_COMPARED = 40;
const FEWEST_MATCHES = 4;
const SHARE_THAT_MUST_MATCH = 0.75;

/** Where in the stored history a file without dates begins: 0 for a whole history, more for a rolling window. */
export function alignUndated(stored: ImportedSeries, incoming: ImportedSeries, file: string): number {
  const matches = matcher(stored, incoming);
  let best = { offset: -1, score: 0 };
  for (let offset = 0; offset < stored.values.length; offset++) {
    const compared = Math.min(VALUES_COMPARED, stored.values.length - offset, incoming.values.length) - 1;
    let count = 0;
    for (let i = 1; i <= compared; i++) if (matches(offset + i, i)) count++;
    // A miss weighs more than a match, so a short exact overlap beats a long chance one.
    const score = count - 3 * (compared - count);
    const convincing = count >= FEWEST_MATCHES && count > SHARE_THAT_MUST_MATCH * compared;
    if (convincing && score > best.score) best = { offset, score };
    if (best.score === VALUES_COMPARED - 1) break;
  }
  if (best.offset >= 0) return best.offset;
  throw new InputError(
    'no-overlap',
    `${file} has no dates, and its first values are not in the stored history, so it may be of another instrument. ` +
      `Give a file with dates, or one that repeats at least the last ${FEWEST_MATCHES + 1} stored values.`,
  );
}

/** Prices are matched by their moves, which a rescaling leaves alone. */
function matcher(stored: ImportedSeries, incoming: ImportedSeries): (i: number, j: number) => boolean {
  const error = roundingError(stored.values, incoming.values);
  const [old, fresh] = [stored.values, incoming.values];
  if (stored.kind !== 'price') return (i, j) => Math.abs(old[i] - fresh[j]) <= error(old[i]);
  const [oldError, freshError] = [old, fresh.slice(0, VALUES_COMPARED)].map((values) =>
    values.map((value) => error(value) / value),
  );
  return (i, j) =>
    Math.abs((old[i] / old[i - 1]) * (fresh[j - 1] / fresh[j]) - 1) <=
    oldError[i] + oldError[i - 1] + freshError[j] + freshError[j - 1];
}
