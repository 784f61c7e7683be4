import { InputError } from '../../errors';
import type { ResolvedBook } from '../holdings/resolved-book';
import type { LinearHolding } from '../holdings/holdings';
import type { AllocationRequest } from '../types';

export function refuse(reason: string): never {
  throw new InputError('bad-allocation', reason);
}

/** An instrument's side, 1 or −1, and the least and most of the budget that it may have on that side. */
export interface Bounds {
  side: number;
  lower: number;
  upper: number;
}

/**
 * The request's bounds are of the gross value, cash included, of which `share` can be allocated. An instrument whose
 * bounds allow either side keeps today's: with the sides free, the problem has no single answer.
 */
export function boundsOf(
  book: ResolvedBook,
  movable: LinearHolding[],
  request: AllocationRequest,
  share: number,
): Bounds[] {
  const own = new Map(
    request.bounds?.map((bounds) => [book.factor(bounds.instrument, 'The bounds').name, bounds]),
  );
  const stray = [...own.keys()].find((name) => !movable.some((holding) => holding.name === name));
  if (stray) refuse(`${stray} has bounds, but the book holds no value in it to allocate.`);
  const all = movable.map(({ name, linear: { size } }) => {
    const max = own.get(name)?.max ?? request.max ?? 100;
    const min = own.get(name)?.min ?? request.min ?? (max < 0 ? -100 : 0);
    if (!(min <= max && min >= -100 && max <= 100))
      refuse(
        `The bounds of ${name} are ${min}% and ${max}%. Give percentages of the gross value from -100 to 100, the lower first.`,
      );
    const isShort = min < 0 && (max <= 0 || size < 0);
    const [lower, upper] = isShort ? [-max, -min] : [min, max];
    return { side: isShort ? -1 : 1, lower: Math.max(0, lower) / 100, upper: upper / 100 };
  });
  const total = (key: 'lower' | 'upper'): number =>
    Number((100 * all.reduce((sum, bounds) => sum + bounds[key], 0)).toPrecision(10));
  const budget = Number((100 * share).toPrecision(10));
  const whole = share < 1 ? `the ${Number(budget.toPrecision(4))}% that can be allocated` : '100%';
  if (total('lower') > budget)
    refuse(
      `The lower bounds add up to ${total('lower')}% of the gross value. Lower them to ${whole} or less.`,
    );
  if (total('upper') < budget)
    refuse(
      `The upper bounds add up to only ${total('upper')}% of the gross value. Raise them to ${whole} or more.`,
    );
  return all.map(({ side, lower, upper }) => ({
    side,
    lower: lower / share,
    upper: Math.min(1, upper / share),
  }));
}
