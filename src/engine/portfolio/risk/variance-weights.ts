import { filter } from '../market/filter';
import type { PnlModel } from './pnl-model';

/** The last days are taken one by one. Earlier ones are taken in spells that grow with their age. */
const SINGLE_DAYS = 16;
const GROWTH = 1.35;
/** Up to this age, a spell's gains and losses have weights of their own. */
const SIGNED_DAYS = 60;
const BUMP = 1e-4;

/**
 * The slope of the next day's variance in each past day's squared P&L, by finite differences, so that it holds for
 * any model. The variance is homogeneous, so it is the sum of the squares times these weights.
 */
export function varianceWeights({ series, posterior, filtered }: PnlModel): Float64Array {
  const count = series.values.length;
  const weights = new Float64Array(count);
  const variance = filtered.volatilities[count] ** 2;
  for (const days of spellsOf(series.values)) {
    const values = [...series.values];
    let squares = 0;
    for (const t of days) {
      squares += values[t] ** 2;
      values[t] *= Math.sqrt(1 + BUMP);
    }
    if (squares === 0) continue;
    const bumped = filter({ ...series, values }, posterior, count).volatilities[count] ** 2;
    for (const t of days) weights[t] = Math.max(0, bumped - variance) / (BUMP * squares);
  }
  return weights;
}

function spellsOf(values: number[]): number[][] {
  const spells: number[][] = [];
  for (let age = 0; age < values.length;) {
    const next = Math.min(values.length, age < SINGLE_DAYS ? age + 1 : Math.ceil(GROWTH * age));
    const days = Array.from({ length: next - age }, (_, back) => values.length - 1 - age - back);
    if (age >= SIGNED_DAYS) spells.push(days);
    else
      spells.push(
        days.filter((t) => values[t] < 0),
        days.filter((t) => values[t] > 0),
      );
    age = next;
  }
  return spells.filter((days) => days.length > 0);
}
