import type { VariancePiece } from '../../kernel/types';
import type { Places } from '../places';
import type { Selection, Trace } from '../types';
import { Averages } from './averages';

/** Ten years lose almost nothing against more, shed old data, and bound the cost of a fit. */
export const WINDOW = 2520;
const WEIGHTS = 4;

/** The latest days on which the price moved, each with the averages before it. A run of zeros would ruin a t likelihood. */
export function select({ model }: Places, returns: Float64Array, from: number): Selection {
  let count = 0;
  let first = returns.length;
  while (first > from && count < WINDOW) if (returns[--first] !== 0) count++;
  const days = new Int32Array(count);
  const columns = new Float64Array(count * WEIGHTS);
  const averages = new Averages(model.mean);
  averages.startOn(returns);
  for (let day = 0, row = 0; day < returns.length; day++) {
    if (day >= first && returns[day] !== 0) {
      columns[row * WEIGHTS] = averages.level;
      columns[row * WEIGHTS + 1] = averages.fast;
      columns[row * WEIGHTS + 2] = averages.falls;
      columns[row * WEIGHTS + 3] = averages.slow;
      days[row++] = day;
    }
    averages.observe(returns[day]);
  }
  return { days, columns };
}

export const piece: VariancePiece = {
  pass: () => 'blend',
  load(at) {
    for (let index = 0; index < WEIGHTS; index++) at.put(index, at.own(index));
  },
  read(at) {
    for (let index = 0; index < WEIGHTS; index++) at.addOwnSlope(index, at.slope(index));
  },
};

export function differentiate(
  { model, omega }: Places,
  _draw: Float64Array,
  trace: Trace,
  gradient: Float64Array,
): number {
  const averages = new Averages(model.mean);
  averages.startOn(trace.returns);
  trace.returns.forEach((value, day) => {
    const { level, fast, falls, slow } = averages;
    [level, fast, falls, slow].forEach(
      (average, index) => (gradient[omega + index] += trace.byVariance[day] * average),
    );
    averages.observe(value);
  });
  return 0;
}
