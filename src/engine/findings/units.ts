import { periodOf, type Period } from '../calendar/periods';
import type { ReturnSeries } from '../types';

/** How a sentence about a series gives its figures. Each takes a number in the engine's unit. */
export interface FigureWords {
  period: Period;
  /** To three significant digits unless told: "1.23%", "10.4 bp", "2.31 points". */
  amount: (value: number, digits?: number) => string;
  /** The size of a step, for a price as a share of what it was. */
  change: (step: number) => string;
  /** A long position's loss, for a price as a share of the position. */
  loss: (loss: number) => string;
}

export function unitsOf(
  { dates, levelUnit }: Pick<ReturnSeries, 'dates' | 'levelUnit'>,
  count?: number,
): FigureWords {
  const unit = !levelUnit ? '%' : levelUnit === 'plain' ? ' points' : ' bp';
  const scale = levelUnit === 'percent' ? 100 : 1;
  const amount = (value: number, digits = 3): string => {
    const text = (scale * value).toPrecision(digits);
    return (text.includes('e+') ? Number(text) : text) + unit;
  };
  const rounded = (value: number): string => amount(value, Math.abs(scale * value) < 10 ? 2 : 3);
  const simple = (step: number): number => (levelUnit ? step : 100 * Math.expm1(step / 100));
  return {
    period: periodOf(dates, count),
    amount,
    change: (step) => rounded(Math.abs(simple(step))),
    loss: (loss) => rounded(-simple(-loss)),
  };
}
