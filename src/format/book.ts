// How a book's results are worded, in the window, the reports and the command line alike.
import { wideShockOf } from '../engine/portfolio/scenarios/shock-text';
import type { BookBasis, BookChange, BookRisk, Challenger, Scenario, Shock } from '../engine/portfolio/types';
import { listNames, listSome } from '../text';
import type { Format } from './locale';

export const UNGROUPED = 'No group';

/** What moved the VaR. The parts add up to the change. An earlier release stored no trades apart from the values. */
export function changeParts(
  change: Pick<BookChange, 'positions' | 'volatilities' | 'correlations' | 'tail'> & { trades?: number },
): { name: string; value: number }[] {
  const { positions, trades } = change;
  return [
    ...(trades === undefined
      ? [{ name: 'Positions', value: positions }]
      : [
          { name: 'Trades', value: trades },
          { name: 'Market values', value: positions - trades },
        ]),
    { name: 'Volatilities', value: change.volatilities },
    { name: 'Correlations', value: change.correlations },
    { name: 'Shape of the tail', value: change.tail },
  ];
}

/** Beside a VaR of this size, cents are clutter. */
export const isWhole = (valueAtRisk: number): boolean => valueAtRisk >= 1000;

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
  const whole = isWhole(book.var);
  const money: BookMoney['money'] = (value, compact = false) =>
    format.money(value, book.currency ?? '', (compact && Math.abs(value ?? 0) >= 1e6) || (whole && 'whole'));
  return {
    money,
    signed: (value, compact) => (value >= (whole ? 0.5 : 0.005) ? '+' : '') + money(value, compact),
    band: (ends) => ends.map((end) => money(Number(end.toPrecision(3)), true)).join(' – '),
  };
}

/** In words, what `vol`, `curve`, `vol:NAME` or `curve:NAME` moves. Any other name stays as it is. */
export function wideShockLabel(instrument: string): string {
  const wide = wideShockOf(instrument, []);
  if (!wide) return instrument;
  if (wide.kind === 'vol')
    return wide.name ? `Implied volatility of ${wide.name}` : 'All implied volatilities';
  return wide.name ? `Curve ${wide.name}` : 'All curves';
}

/** "Oil −20%, 10-year yield +50 bp". */
export function describeShocks(
  format: Format,
  shocks: Shock[],
  isYield: (instrument: string) => boolean,
): string {
  const describe = ({ instrument, move, unit }: Shock): string => {
    const bare = isYield(instrument) ? `${format.plain(100 * move)} bp` : `${format.plain(move)}%`;
    const size = unit === 'bp' || unit === 'points' ? `${format.plain(move)} ${unit}` : bare;
    return `${unit ? wideShockLabel(instrument) : instrument} ${move > 0 ? '+' : ''}${size}`;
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

const MOST_NAMED = 12;

/** How a stress test departs from its plain reading, a sentence for each way. */
export function stressNotes(
  { date }: Pick<Format, 'date'>,
  { missing, proxies = [], markets = [], moves }: Pick<Scenario, 'missing' | 'proxies' | 'markets' | 'moves'>,
): string[] {
  const proxied = new Set(proxies.map(({ instrument }) => instrument));
  const still = missing.filter((name) => !proxied.has(name));
  const follows = listSome(
    proxies,
    (proxy) => `${listNames([proxy.instrument])} follows ${listNames([proxy.follows])}`,
    MOST_NAMED,
  );
  const periods = markets.map(
    ({ instruments, from, to }) => `${listNames(instruments, { shown: 4 })}, ${date(from)} to ${date(to)}`,
  );
  const lack = moves ? 'Too little history to follow the shock' : 'No prices then';
  return [
    // Only a currency's move can be misread.
    ...(moves ?? []).filter((move) => move.includes(' against ')).map((move) => `${move}.`),
    ...(markets.length > 0 ? [`From each market’s own peak to its trough: ${periods.join('; ')}.`] : []),
    ...(proxies.length > 0 ? [`No prices then, so moved by a proxy: ${follows}.`] : []),
    ...(still.length > 0
      ? [`${lack}, so counted as unchanged: ${listNames(still, { shown: MOST_NAMED })}.`]
      : []),
  ];
}

export const STRESSED_BELOW_TODAY =
  'It is below today’s VaR: the book is more volatile now than it was over that year as a whole.';

export const CHALLENGER_LABELS: Record<Challenger['name'], string> = {
  historical: 'Historical simulation',
  ewma: 'EWMA',
};

/** Empty for a book without challengers, or without risk. */
export function challengersInWords(
  { challengers = [] }: Pick<BookRisk, 'challengers'>,
  money: (value: number) => string,
): string {
  if (challengers.every((challenger) => challenger.var === 0)) return '';
  const [historical, ewma] = challengers.map((challenger) => money(challenger.var));
  return `By historical simulation the 99% VaR is ${historical}, and by EWMA ${ewma}.`;
}

/** Which days and exchange rates the figures rest on, a sentence for each. */
export function basisLines(
  format: Format,
  basis: BookBasis,
  currency: string | null,
  period = 'day',
): string[] {
  const { count, date, significant } = format;
  const { rates } = basis;
  const describeRate = ({ currency: foreign, rate, series }: BookBasis['rates'][number]): string =>
    `1 ${foreign} is ${significant(rate, 5)} (series ${series.join(' and ')})`;
  if (basis.days === 0) return [];
  return [
    `Filtered historical simulation: the volatility is fitted to the P&L that today’s positions would have made on ${count(basis.days, period)} from ${date(basis.from)}.`,
    ...(rates.length > 0 ? [`In ${currency}: ${rates.map(describeRate).join(', ')}.`] : []),
  ];
}

/** With a decimal near the limit, where 100% would not say on which side it is. */
export const limitUsed = (format: Format, share: number): string =>
  format.percent(100 * share, Math.abs(share - 1) < 0.01 ? 1 : 0);
