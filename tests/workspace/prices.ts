import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { mersenne } from 'pure-rand/generator/mersenne';

export const logReturns = (prices: number[]) =>
  prices.slice(1).map((price, i) => 100 * Math.log(price / prices[i]));

export const rounded = (values: number[], decimals: number) =>
  values.map((value) => Number(value.toFixed(decimals)));

/** `count` weekdays that end on or just before `last`. */
export function weekdays(count: number, last = '2024-06-28') {
  const dates: string[] = [];
  for (const day = new Date(last); dates.length < count; day.setUTCDate(day.getUTCDate() - 1)) {
    if (day.getUTCDay() % 6 !== 0) dates.push(day.toISOString().slice(0, 10));
  }
  return dates.reverse();
}

/** Prices from 100 with GARCH(1,1) returns of about 1% a day and t(6) shocks, made without the engine. */
export function garchPrices(count: number, seed = 1, decimals = 4) {
  const generator = mersenne(seed);
  const normal = () =>
    Math.sqrt(-2 * Math.log(1 - uniformFloat64(generator))) *
    Math.cos(2 * Math.PI * uniformFloat64(generator));
  const prices = [100];
  for (let variance = 1; prices.length < count;) {
    const chiSquare = Array.from({ length: 6 }, normal).reduce((sum, z) => sum + z * z, 0);
    const shock = Math.sqrt(variance) * normal() * Math.sqrt(4 / chiSquare);
    prices.push(prices[prices.length - 1] * Math.exp(shock / 100));
    variance = 0.04 + 0.09 * shock * shock + 0.87 * variance;
  }
  return rounded(prices, decimals);
}

/** The rows from `start` up to `end`, with a column for each entry of `columns`. */
export function csv(dates: string[], columns: Record<string, number[]>, start = 0, end = dates.length) {
  const lines = dates.map((date, i) =>
    [date, ...Object.values(columns).map((values) => values[i])].join(','),
  );
  return `${[['Date', ...Object.keys(columns)].join(','), ...lines.slice(start, end)].join('\n')}\n`;
}
