import { historicalForecasts } from '../../backtest/baselines';
import { countUpTo } from '../../backtest/count-up-to';
import { dayOf, isoDate } from '../../calendar/days';
import { periodName } from '../../calendar/periods';
import { InputError } from '../../errors';
import { factorsOf, pricersOf } from '../holdings/holdings';
import type { ResolvedBook } from '../holdings/resolved-book';
import type { RiskFactor } from '../market/risk-factor';
import { CHALLENGED_DAYS } from '../risk/challengers';
import { HEADLINE, worstPlaces } from '../risk/measures';
import {
  linearPnl,
  netExposures,
  oneScenario,
  pickScenarios,
  pnlOf,
  type Pricer,
  type ScenarioSet,
} from '../seam';
import type { PositionRisk, Scenario, StressedRisk } from '../types';
import { CRISES } from './crises';
import { ownPeriods, type MarketPeriod } from './markets';
import { outcomeOf } from './outcome';
import { ProxiedMoves } from './proxies';

const WORST_DAYS = 5;
const HOLIDAY = 4;
/** Weekly or monthly closes cannot show a crisis that fills less than this share of the periods that span it. */
const LEAST_SHARE_OF_SPAN = 1 / 3;
/** More options than this are revalued only on the last days and on the wildest. Other days count to first order. */
const MOST_REVALUED_DAILY = 200;
const WILDEST_DAYS = 300;

/** Today's positions, moved as the factors did in the past. A stress test is instant: no time passes. */
export class Past {
  readonly moves: ProxiedMoves;
  /** Every day of the book, from its second. */
  readonly days: ScenarioSet;
  private bookPnl?: Float64Array;

  constructor(private readonly book: ResolvedBook) {
    this.moves = new ProxiedMoves(book);
    this.days = this.moves.days;
  }

  get pnl(): Float64Array {
    return (this.bookPnl ??= this.pnlOf(pricersOf(this.book.holdings)));
  }

  pnlOf(pricers: Pricer[]): Float64Array {
    const options = pricers.filter(({ isLinear }) => !isLinear);
    if (options.length <= MOST_REVALUED_DAILY) return pnlOf(pricers, this.days);
    const exposures = netExposures(pricers);
    const pnl = linearPnl(exposures, this.days);
    const calm = new Float64Array(pnl.length);
    for (const factor of exposures.keys())
      if (!factor.levelUnit) this.days.movesOf(factor).forEach((move, t) => (calm[t] -= move * move));
    const latest = [...pnl.keys()].slice(-CHALLENGED_DAYS / 2);
    const places = [
      ...new Set([...latest, ...worstPlaces(pnl, WILDEST_DAYS), ...worstPlaces(calm, WILDEST_DAYS)]),
    ];
    pnlOf(pricers, pickScenarios(this.days, places)).forEach((value, at) => (pnl[places[at]] = value));
    return pnl;
  }

  period(from: string, to: string): Scenario {
    const { book, days, day, asOf } = this.book;
    const name = `${from}..${to}`;
    const refuse = (reason: string): never => {
      throw new InputError('bad-scenario', `The scenario ${name} ${reason}`);
    };
    const [first, last] = [dayOf(from), dayOf(to)];
    if (isoDate(first) !== from || isoDate(last) !== to) refuse('needs two dates, written as YYYY-MM-DD.');
    if (first >= last)
      refuse('must end after it starts. Give the close before the move, and the close after it.');
    if (first < days[0] || last > day + HOLIDAY || first >= day)
      refuse(
        `lies outside the prices of ${book.name}, which run from ${isoDate(days[0])} to ${asOf}. Choose dates between those.`,
      );
    if (!this.isDaily && countUpTo(days, first) === countUpTo(days, last))
      refuse(
        `holds no close of ${book.name}, which has one a ${periodName(this.book.daysPerYear)}. Give the close before the move, and the close after it.`,
      );
    return this.between(name, 'period', first, last);
  }

  /** Those in which holdings with at least half of the book's risk, each taken alone, had prices. */
  crises(positions: PositionRisk[]): Scenario[] {
    const { holdings, days, day, factors } = this.book;
    const total = positions.reduce((sum, { alone }) => sum + alone.es, 0);
    const isCovered = (from: number, to: number): boolean => {
      const lacking = new Set(this.moves.lacking(from, to).map(({ instrument }) => instrument));
      const lacks = (at: number): boolean => lacking.has(factorsOf(holdings[at])[0]?.name);
      return positions.reduce((sum, { alone }, at) => sum + (lacks(at) ? alone.es : 0), 0) <= total / 2;
    };
    return CRISES.map(({ name, from, to }) => ({ name, from: dayOf(from), to: dayOf(to) }))
      .filter(({ from, to }) => factors.length > 0 && from >= days[0] && to <= day && isCovered(from, to))
      .flatMap(({ name, from, to }) =>
        this.isDaily
          ? this.between(name, 'crisis', from, to, ownPeriods(this.book, from, to))
          : this.crisisInWholePeriods(name, from, to),
      );
  }

  private get isDaily(): boolean {
    return periodName(this.book.daysPerYear) === 'day';
  }

  private crisisInWholePeriods(name: string, from: number, to: number): Scenario[] {
    const { days } = this.book;
    const [before, after] = [days[countUpTo(days, from) - 1], days[countUpTo(days, to - 1)]];
    return to - from >= LEAST_SHARE_OF_SPAN * (after - before)
      ? [this.between(name, 'crisis', before, after)]
      : [];
  }

  worstDays(): Scenario[] {
    const { days } = this.book;
    return worstPlaces(this.pnl, WORST_DAYS)
      .filter((t) => this.pnl[t] < 0)
      .map((t) => this.between(isoDate(days[t + 1]), 'day', days[t], days[t + 1]));
  }

  /** Historical simulation on the year with the largest ES. */
  stressedRisk(): StressedRisk | null {
    const { days, daysPerYear, factors } = this.book;
    const year = daysPerYear === 252 ? 250 : daysPerYear;
    if (this.pnl.length < year || factors.length === 0) return null;
    const years = historicalForecasts([...this.pnl, 0], year, [HEADLINE.var, HEADLINE.es], year);
    // Years that hold the same worst days tie, and the last of them starts with those days.
    const worst = years.reduce((best, { risk }, at) => (risk[1].es >= years[best].risk[1].es ? at : best), 0);
    const [from, to] = [days[worst], days[worst + year]];
    const { risk } = years[worst];
    return {
      var: risk[0].var,
      es: risk[1].es,
      from: isoDate(from),
      to: isoDate(to),
      ...this.lacking(from, to),
    };
  }

  private between(
    name: string,
    kind: Scenario['kind'],
    from: number,
    to: number,
    markets: MarketPeriod[] = [],
  ): Scenario {
    const periods = new Map(
      markets.flatMap((market) => market.factors.map((factor) => [factor, market] as const)),
    );
    const moveOf = (factor: RiskFactor): number => {
      const period = periods.get(factor) ?? { from, to };
      return this.moves.between(factor, period.from, period.to);
    };
    return {
      name,
      kind,
      from: isoDate(from),
      to: isoDate(to),
      ...outcomeOf(this.book.holdings, oneScenario(moveOf)),
      ...this.lacking(from, to),
      ...(markets.length > 0 && {
        markets: markets.map((market) => ({
          instruments: market.factors.filter(({ isModelled }) => !isModelled).map((factor) => factor.name),
          from: isoDate(market.from),
          to: isoDate(market.to),
        })),
      }),
    };
  }

  private lacking(from: number, to: number): Pick<Scenario, 'missing' | 'proxies'> {
    const lacking = this.moves.lacking(from, to);
    const proxies = lacking.flatMap(({ instrument, follows }) =>
      follows === null ? [] : { instrument, follows },
    );
    return { missing: lacking.map(({ instrument }) => instrument), ...(proxies.length > 0 && { proxies }) };
  }
}
