import { exceedsVar } from '../backtest/exceptions';
import type { BookRisk, TailRisk } from './types';

/** The most that a book's headline VaR and ES may be, in its currency. */
export type BookLimits = { [Measure in keyof TailRisk]: number | null };

export const NO_LIMITS: BookLimits = { var: null, es: null };

export const MEASURE_LABELS: Record<keyof TailRisk, string> = { var: '99% VaR', es: '97.5% ES' };

export interface LimitUse {
  measure: keyof TailRisk;
  figure: number;
  limit: number;
  /** Above 1, the limit is passed. */
  share: number;
}

/** The fullest first. */
export function limitUses(risk: TailRisk, limits: BookLimits): LimitUse[] {
  return (['var', 'es'] as const)
    .flatMap((measure) => {
      const [figure, limit] = [risk[measure], limits[measure]];
      return limit === null ? [] : { measure, figure, limit, share: figure / limit };
    })
    .sort((a, b) => b.share - a.share);
}

export const limitsPassed = (risk: TailRisk, limits: BookLimits): LimitUse[] =>
  limitUses(risk, limits).filter(({ share }) => share > 1);

/** A book as it stood at one close. Its `var` and `es` are for the day after. */
export interface BookLedgerRow extends TailRisk, Pick<BookRisk, 'asOf' | 'currency' | 'gross' | 'net'> {
  volatility: number;
  limits: BookLimits;
  /** What the positions of the close `since` made over `days` trading days, beside their one-day VaR. */
  outcome: { since: string; days: number; profit: number; var: number } | null;
  /** The codes of the warnings that the figures carried. */
  warnings: string[];
  /** Some holdings still lack this day's price. The row is fixed once they have it, or a later day comes. */
  open?: true;
}

/** A loss over several days says nothing about a one-day VaR. */
export const isException = ({ outcome }: Pick<BookLedgerRow, 'outcome'>): boolean =>
  outcome !== null && outcome.days === 1 && exceedsVar(outcome.profit, outcome.var);
