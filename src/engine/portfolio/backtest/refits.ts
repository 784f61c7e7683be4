import type { Posterior } from '../../types';
import { refit } from '../market/risk-factor';
import type { Instrument, Refits } from '../types';

const FIRST_FIT = 50;
/** An instrument is fitted anew each time that its history has grown by this factor. */
const GROWTH = 1.15;

/** The latest fit that had only days among the first `known`. Null before there is one, and where it failed. */
export function fitBy(instrument: Instrument, known: number, refits: Refits): Posterior | null {
  if (known < FIRST_FIT) return null;
  let count = FIRST_FIT;
  while (Math.ceil(count * GROWTH) <= known) count = Math.ceil(count * GROWTH);
  const fits = refits.get(instrument) ?? new Map<number, Posterior | null>();
  refits.set(instrument, fits);
  if (!fits.has(count)) fits.set(count, refit(instrument, count));
  return fits.get(count) ?? null;
}
