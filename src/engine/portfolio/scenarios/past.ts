import { HISTORICAL_DAYS, historicalForecasts } from '../../backtest/baselines';
import { dayOf, isoDate } from '../../calendar/days';
import { InputError } from '../../errors';
import type { ResolvedBook } from '../holdings/resolved-book';
import { addProfits, factorsOf } from '../holdings/holdings';
import type { PositionRisk, Scenario, StressedRisk } from '../types';
import { CRISES } from './crises';
import { outcomeOf } from './outcome';

const WORST_DAYS = 5;
/** A series that ends this many days before a close, beyond its own period, was only on holiday. */
const HOLIDAY = 4;

function missingBetween({ factors, days }: ResolvedBook, from: number, to: number): string[] {
  const first = Math.max(from, days[0]);
  return factors
    .filter(
      ({ origin, lastDay, periodsPerYear }) =>
        origin > first || lastDay + HOLIDAY + 365 / periodsPerYear < to,
    )
    .map(({ name }) => name);
}

function between(
  held: ResolvedBook,
  name: string,
  kind: Scenario['kind'],
  from: number,
  to: number,
): Scenario {
  const outcome = outcomeOf(held.holdings, (factor) => factor.moveBetween(from, to));
  return {
    name,
    kind,
    from: isoDate(from),
    to: isoDate(to),
    ...outcome,
    missing: missingBetween(held, from, to),
  };
}

export function periodScenario(held: ResolvedBook, from: string, to: string): Scenario {
  const name = `${from}..${to}`;
  const refuse = (reason: string): never => {
    throw new InputError('bad-scenario', `The scenario ${name} ${reason}`);
  };
  const [first, last] = [dayOf(from), dayOf(to)];
  if (isoDate(first) !== from || isoDate(last) !== to) refuse('needs two dates, written as YYYY-MM-DD.');
  if (first >= last)
    refuse('must end after it starts. Give the close before the move, and the close after it.');
  if (first < held.days[0] || last > held.day + HOLIDAY || first >= held.day)
    refuse(
      `lies outside the prices of ${held.book.name}, which run from ${isoDate(held.days[0])} to ${held.asOf}. Choose dates between those.`,
    );
  return between(held, name, 'period', first, last);
}

/** Those in which holdings with at least half of the book's risk, each taken alone, had prices. */
export function crisesOf(held: ResolvedBook, positions: PositionRisk[]): Scenario[] {
  const riskOf = (counts: (at: number) => boolean): number =>
    positions.reduce((sum, { alone }, at) => sum + (counts(at) ? alone.es : 0), 0);
  return CRISES.filter(({ from, to }) => dayOf(from) >= held.days[0] && dayOf(to) <= held.day)
    .map(({ name, from, to }) => between(held, name, 'crisis', dayOf(from), dayOf(to)))
    .filter(({ missing }) => {
      const lacking = new Set(missing);
      const lacks = (at: number): boolean => lacking.has(factorsOf(held.holdings[at])[0]?.name);
      return riskOf(lacks) <= riskOf((at) => !lacks(at));
    });
}

/** Of today's holdings on every day of the book, from its second. */
export function pastProfits({ holdings, days }: ResolvedBook): Float64Array {
  const profits = new Float64Array(days.length - 1);
  for (const holding of holdings) addProfits(profits, holding, (factor) => factor.movesOn(days));
  return profits;
}

export function worstDaysOf(held: ResolvedBook, profits: Float64Array): Scenario[] {
  const { days } = held;
  const cut = Math.min(-Number.MIN_VALUE, profits.toSorted()[Math.min(WORST_DAYS, profits.length) - 1]);
  return [...profits.keys()]
    .filter((t) => profits[t] <= cut)
    .sort((a, b) => profits[a] - profits[b])
    .slice(0, WORST_DAYS)
    .map((t) => between(held, isoDate(days[t + 1]), 'day', days[t], days[t + 1]));
}

export function stressedRiskOf(held: ResolvedBook, profits: Float64Array): StressedRisk | null {
  const year = held.daysPerYear === 252 ? 250 : held.daysPerYear;
  if (profits.length < year) return null;
  const years = historicalForecasts([...profits, 0], year, [0.99, 0.975]);
  // Years that hold the same worst days tie, and the last of them starts with those days.
  const worst = years.reduce((best, { risk }, at) => (risk[1].es >= years[best].risk[1].es ? at : best), 0);
  const [from, to] = [held.days[Math.max(0, worst + year - HISTORICAL_DAYS)], held.days[worst + year]];
  const { risk } = years[worst];
  return {
    var: risk[0].var,
    es: risk[1].es,
    from: isoDate(from),
    to: isoDate(to),
    missing: missingBetween(held, from, to),
  };
}
