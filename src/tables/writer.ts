import { figuresOf, MISSING, type Format, type SeriesKind } from '../format';
import { bookMoney } from '../format/book';

/** What a column's numbers are. Each is given unrounded, in the engine's own unit. */
export type NumberUnit =
  | 'count'
  | 'number'
  | 'significant'
  | 'p'
  /** An amount; and one that shows its sign, as a P&L or a trade does. */
  | 'money'
  | 'pnl'
  /** Fractions, written in percent: a part of a whole, a relative change with its sign, a confidence level. */
  | 'share'
  | 'change'
  | 'level'
  /** A number of the data's periods. */
  | 'horizon'
  /** In a series' unit: a loss or a move; one period's volatility; and the same, stated by the year. */
  | 'size'
  | 'volatility'
  | 'annual';

/** What decides how figures are written. A book's row is one, and so is an instrument's. */
export interface Scale extends Partial<SeriesKind> {
  currency?: string | null;
  /** The book's VaR, beside which cents may be clutter. */
  var?: number;
  /** Writes a million or more in three digits. */
  compact?: boolean;
}

/** Figures as the text of one medium. */
export interface Writer extends Record<NumberUnit, (value: number, digits?: number) => string> {
  missing: string;
  date: (day: string) => string;
  interval: (unit: NumberUnit, ends: [number, number], digits?: number) => string;
}

export const kindOf = ({ daysPerYear = 252, levelUnit }: Scale): SeriesKind => ({ daysPerYear, levelUnit });

/** For the window and the page, in a locale's own numbers and dates. */
export function localWriter(format: Format, scale: Scale): Writer {
  const figures = figuresOf(format, kindOf(scale));
  const amounts = bookMoney(format, { currency: scale.currency ?? null, var: scale.var ?? 0 });
  const write: Writer = {
    missing: MISSING,
    date: format.date,
    count: format.integer,
    number: format.number,
    significant: format.significant,
    p: format.pValue,
    money: (value) => amounts.money(value, scale.compact),
    pnl: (value) => amounts.signed(value, scale.compact),
    share: (value, digits = 1) => format.percent(100 * value, digits),
    change: (value, digits = 1) => format.signedPercent(100 * value, digits),
    level: format.level,
    horizon: figures.horizon,
    size: figures.amount,
    volatility: figures.amount,
    annual: figures.annual,
    interval(unit, ends, digits) {
      if (unit === 'money') return amounts.band(ends);
      const [low, high] = ends.map((end) => write[unit](end, digits));
      // A unit in words is given once: "61.2 – 80.4 bp".
      return `${low.replace(/\u00a0[a-z]+$/, '')} – ${high}`;
    },
  };
  return write;
}
