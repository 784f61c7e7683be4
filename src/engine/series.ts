import { InputError } from './errors';
import type { ReturnSeries } from './types';

export const FEWEST_RETURNS = 50;
/** Far beyond any price move, and far inside the range where squares of squares are still doubles. */
const LARGEST_RETURN = 1e30;

/** The returns from `from` up to, and not including, `count`. Any that is not a number is refused. */
export function returnsOf(series: ReturnSeries, count = series.values.length, from = 0): Float64Array {
  const { name, values, dates } = series;
  if (count > values.length) {
    throw new InputError('series-mismatch', `${name} has ${values.length} returns, and ${count} are needed.`);
  }
  if (dates && dates.length !== values.length) {
    throw new InputError(
      'series-mismatch',
      `${name} has ${values.length} returns but ${dates.length} dates.`,
    );
  }
  const returns = new Float64Array(count - from);
  for (let day = from; day < count; day++) {
    const value = values[day];
    if (typeof value !== 'number' || !(Math.abs(value) < LARGEST_RETURN)) {
      const place = dates ? `on ${dates[day]}` : `number ${day + 1}`;
      throw new InputError(
        'bad-return',
        `${name}: the return ${place} is not a usable number. Correct or remove it.`,
      );
    }
    returns[day - from] = value;
  }
  return returns;
}

/** The first `count` returns, if a model can be fitted to them. */
export function usableReturns(series: ReturnSeries, count = series.values.length): Float64Array {
  const returns = returnsOf(series, count);
  const { name } = series;
  if (count < FEWEST_RETURNS) {
    throw new InputError(
      'too-short',
      `${name} has ${count} returns, and a fit needs at least ${FEWEST_RETURNS}. Widen the date range or use a longer file.`,
    );
  }
  const tolerance = 1e-9 * Math.abs(returns[0]) + 1 / LARGEST_RETURN;
  if (returns.every((value) => Math.abs(value - returns[0]) <= tolerance)) {
    throw new InputError(
      'constant',
      `${name} is constant: all its returns are the same, so it has no volatility to model. Check that the right column was read.`,
    );
  }
  const zeros = countZeros(returns);
  if (zeros > count / 2) {
    throw new InputError(
      'mostly-zeros',
      `${name}: ${zeros} of its ${count} returns are zero, which is more than half. The price is stale or rarely traded, and ` +
        'a GARCH model would give it almost no risk. Use a period, or a source, in which it trades.',
    );
  }
  return returns;
}

export function countZeros(returns: Float64Array): number {
  let zeros = 0;
  for (let day = 0; day < returns.length; day++) if (returns[day] === 0) zeros++;
  return zeros;
}

export function dateOf(series: ReturnSeries, index: number): string | null {
  return series.dates?.[index] ?? null;
}

export function datesToBacktest({ name, dates }: ReturnSeries): string[] {
  if (dates) return dates;
  throw new InputError(
    'no-dates',
    `${name} has no dates, and a backtest needs them. Use a file with a date column.`,
  );
}
