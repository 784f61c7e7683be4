import { periodOf, type Period } from '../calendar/periods';
import type { ReturnSeries } from '../types';

/** How a sentence about a series gives its figures. */
export interface Units {
  period: Period;
  /** A size in the engine's unit, to three significant digits unless told: "1.23%", "10.4 bp", "2.31 points". */
  amount(value: number, digits?: number): string;
}

export function unitsOf(
  { dates, levelUnit }: Pick<ReturnSeries, 'dates' | 'levelUnit'>,
  count?: number,
): Units {
  const unit = !levelUnit ? '%' : levelUnit === 'plain' ? ' points' : ' bp';
  const scale = levelUnit === 'percent' ? 100 : 1;
  return {
    period: periodOf(dates, count),
    amount(value, digits = 3) {
      const text = (scale * value).toPrecision(digits);
      return (text.includes('e+') ? Number(text) : text) + unit;
    },
  };
}
