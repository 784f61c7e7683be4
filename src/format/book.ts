// How a book's results are worded, in the window, the reports and the command line alike.
import type { BookBasis, BookChange, Scenario, Shock } from '../engine/portfolio/types';
import type { Format } from './locale';

export const UNGROUPED = 'No group';

const CHANGE_LABELS = {
  positions: 'Positions',
  volatilities: 'Volatilities',
  correlations: 'Correlations',
  tail: 'Shape of the tail',
} as const;

/** What moved the VaR. The parts add up to the change. */
export function changeParts(change: BookChange): { name: string; value: number }[] {
  return Object.entries(CHANGE_LABELS).map(([part, name]) => ({
    name,
    value: change[part as keyof typeof CHANGE_LABELS],
  }));
}

/** Beside a VaR of this size, cents are clutter. */
const SMALLEST_WHOLE_VAR = 1000;

/** Writes amounts of a book, in its currency. */
export interface BookMoney {
  /** `compact` writes a million or more in three digits. */
  money(value: number | null | undefined, compact?: boolean): string;
  /** With its sign, as a profit or a change has it. */
  signed(value: number, compact?: boolean): string;
  /** Both ends to three digits, which is more than a band is known to. */
  band(ends: [number, number]): string;
}

export function bookMoney(format: Format, book: { currency: string | null; var: number }): BookMoney {
  const isWhole = book.var >= SMALLEST_WHOLE_VAR;
  const money: BookMoney['money'] = (value, compact = false) =>
    format.money(
      value,
      book.currency ?? '',
      (compact && Math.abs(value ?? 0) >= 1e6) || (isWhole && 'whole'),
    );
  return {
    money,
    signed: (value, compact) => (value >= (isWhole ? 0.5 : 0.005) ? '+' : '') + money(value, compact),
    band: (ends) => ends.map((end) => money(Number(end.toPrecision(3)), true)).join(' – '),
  };
}

/** "Oil −20%, 10-year yield +50 bp". */
export function describeShocks(
  format: Format,
  shocks: Shock[],
  isYield: (instrument: string) => boolean,
): string {
  const describe = ({ instrument, move }: Shock): string => {
    const size = isYield(instrument) ? `${format.plain(100 * move)} bp` : `${format.plain(move)}%`;
    return `${instrument} ${move > 0 ? '+' : ''}${size}`;
  };
  return shocks.map(describe).join(', ');
}

/** The closes that a past scenario runs between; for a single day, that day. */
export function scenarioDates(
  format: Format,
  { kind, from, to }: Pick<Scenario, 'kind' | 'from' | 'to'>,
): string {
  if (kind === 'shock') return '';
  return kind === 'day' ? format.date(to) : `${format.date(from)} to ${format.date(to)}`;
}

/** Which days and exchange rates the figures rest on, a sentence for each. */
export function basisLines(
  format: Format,
  basis: BookBasis,
  currency: string | null,
  period = 'day',
): string[] {
  const { count, date, number, percent, significant } = format;
  const { dcc, shrinkage, rates } = basis;
  const describeRate = ({ currency: foreign, rate, series }: BookBasis['rates'][number]): string =>
    `1 ${foreign} is ${significant(rate, 5)} (series ${series.join(' and ')})`;
  const fitted = `${count(basis.days, period)} from ${date(basis.from)}`;
  return [
    dcc
      ? `Correlations are fitted to ${fitted}, by DCC with a = ${number(dcc.a, 4)} and b = ${number(dcc.b, 4)}.`
      : `The figures rest on ${fitted}.`,
    `The tail comes from the last ${count(basis.tailDays, period)}, each scaled to today’s volatility.`,
    ...(shrinkage >= 0.005
      ? [
          `The long-run correlations lean ${percent(100 * shrinkage, 0)} on one common factor, since the ${period}s are few for so many instruments.`,
        ]
      : []),
    ...(rates.length > 0 ? [`In ${currency}: ${rates.map(describeRate).join(', ')}.`] : []),
  ];
}
