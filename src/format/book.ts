// How a book's results are worded, in the window, the reports and the command line alike.
import type { BookBasis, BookChange, Scenario, Shock } from '../engine/portfolio/types';
import { listNames } from '../text';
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

/** Money with its sign, as a profit or a change has it. */
export function signedMoney(format: Format, value: number, currency: string | null, compact = false): string {
  return (value >= 0.005 ? '+' : '') + format.money(value, currency ?? '', compact);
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

/** Which days, stand-ins and exchange rates the figures rest on, a sentence for each. */
export function basisLines(
  format: Format,
  basis: BookBasis,
  currency: string | null,
  period = 'day',
): string[] {
  const { count, date, number, percent, significant } = format;
  const { dcc, shrinkage, standIns, rates } = basis;
  const fitted = `${count(basis.days, period)} from ${date(basis.from)}`;
  return [
    dcc
      ? `Correlations are fitted to ${fitted}, by DCC with a = ${number(dcc.a, 4)} and b = ${number(dcc.b, 4)}.`
      : `The figures rest on ${fitted}.`,
    `The tail comes from the last ${count(basis.tailDays, period)}, each scaled to today’s volatility.`,
    ...(shrinkage >= 0.005
      ? [
          `The long-run correlations lean ${percent(100 * shrinkage, 0)} on one common factor, since the days are few for so many instruments.`,
        ]
      : []),
    ...(standIns.length > 0
      ? [
          `On days that they lack, ${listNames(
            standIns.map(({ instrument }) => instrument),
            { shown: 6 },
          )} follow similar holdings.`,
        ]
      : []),
    ...rates.map(
      ({ currency: foreign, rate, series }) =>
        `1 ${foreign} is ${significant(rate, 5)} ${currency ?? ''}${series.length > 0 ? `, from ${series.join(' and ')}` : ''}.`,
    ),
    'Holdings are taken as linear. Options are not covered.',
  ];
}
