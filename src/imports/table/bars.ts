import { mean } from '../../engine/numerics/statistics';
import { range } from '../source/grid';
import type { Column } from './columns';

/** With fewer rows, four instruments of a wide table could pass for one instrument's bars. */
const ROWS_TO_TELL = 8;

/** How far a column's value lies from the other's on the day before. A day opens near the last close. */
function overnightMove(opens: number[], closes: number[], isNewestFirst: boolean): number {
  const [later, earlier] = isNewestFirst ? [0, 1] : [1, 0];
  return mean(range(0, opens.length - 1).map((row) => Math.abs(opens[row + later] - closes[row + earlier])));
}

/** The close among four columns, if they are an open, a high, a low and a close in any order. */
function closeAmong(four: Column[], isNewestFirst: boolean): Column | null {
  const rows = range(0, four[0].sample.length).filter((row) => four.every(({ sample }) => sample[row] > 0));
  const values = four.map(({ sample }) => rows.map((row) => sample[row]));
  const bounds = (sign: number, skipped = -1): number =>
    values.findIndex((own, index) => {
      const breaches = own.filter((value, row) => values.some((other) => sign * (other[row] - value) > 0));
      return index !== skipped && breaches.length <= rows.length / 20;
    });
  const high = bounds(1);
  const low = bounds(-1, high);
  if (rows.length === 0 || high < 0 || low < 0) return null;
  if (mean(values[high].map((value, row) => value / values[low][row])) > 1.3) return null;
  const [first, second] = range(0, 4).filter((index) => index !== high && index !== low);
  if (rows.length < ROWS_TO_TELL) return four.some(({ isHeaded }) => isHeaded) ? null : four[second];

  // Prices that merely keep their order, such as points on a curve, do not swap places from day to day.
  const rises = values[first].map((value, row) => Math.sign(values[second][row] - value));
  const turns = rises.filter((rise, row) => row > 0 && rise !== rises[row - 1]).length;
  const ranges = values[high].map((value, row) => value - values[low][row]);
  const forward = overnightMove(values[first], values[second], isNewestFirst);
  const backward = overnightMove(values[second], values[first], isNewestFirst);
  const dailyMove = overnightMove(values[high], values[high], isNewestFirst);
  if (turns < Math.floor(rows.length / 10) || mean(ranges) > 8 * dailyMove) return null;
  return backward < 0.7 * forward ? four[first] : four[second];
}

/** An adjusted close is the close times a factor that changes only on a dividend or a split. */
export function isAdjusted(column: Column, close: Column): boolean {
  const factors = column.sample.map((value, row) => value / close.sample[row]).filter((factor) => factor > 0);
  const steady = factors.filter((factor, row) => row > 0 && Math.abs(factor / factors[row - 1] - 1) < 5e-4);
  return (
    factors.length > 1 &&
    steady.length >= 0.85 * (factors.length - 1) &&
    factors.every((factor) => factor < 50)
  );
}

/** The column to read, if these are one instrument's bars under no headings or unknown ones. */
export function closeOfBars(columns: Column[], isNewestFirst: boolean): Column | null {
  if (columns.length > 14) return null;
  for (let first = 0; first + 4 <= columns.length && first < 3; first++) {
    const close = closeAmong(columns.slice(first, first + 4), isNewestFirst);
    if (close)
      return columns.slice(first + 4, first + 6).find((column) => isAdjusted(column, close)) ?? close;
  }
  return null;
}

/** Whole numbers that leap about from day to day, as no price does. */
export function looksLikeVolume({ sample }: Column): boolean {
  const values = sample.filter((value) => !Number.isNaN(value));
  if (values.length < ROWS_TO_TELL || !values.every((value) => Number.isInteger(value) && value >= 0))
    return false;
  const leaps = values.filter((value, row) => row > 0 && Math.abs(value - values[row - 1]) > 0.15 * value);
  return leaps.length > 0.4 * values.length;
}
