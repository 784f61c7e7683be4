import { countUpTo } from '../backtest/count-up-to';
import { isoDate } from '../calendar/days';
import { InputError } from '../errors';
import { checkSeed, DEFAULT_SEED } from '../options';
import { holdingOf } from '../risk/request';
import { ResolvedBook } from './holdings/resolved-book';
import { exchangeRate, grossOf, netOf, factorsOf } from './holdings/holdings';
import { clusterOrder } from './market/cluster';
import { filter, type Filtered } from './market/filter';
import { FITTED_DAYS, Market } from './market/market';
import { MOST_OBSERVATIONS } from './market/stand-ins';
import { FEWEST_RETURNS, type RiskFactor } from './market/risk-factor';
import { bandAround, doubtOf, rangeAround } from './risk/band';
import { changeSince, stateOf } from './risk/change';
import { groupsOf, positionsOf, unitShares } from './risk/contributions';
import { bestHedges } from './risk/hedges';
import { expose, type Exposed } from './risk/history';
import { riskOver } from './risk/horizon';
import { Paths } from './risk/paths';
import { crisesOf, pastProfits, periodScenario, stressedRiskOf, worstDaysOf } from './scenarios/past';
import { shockScenario } from './scenarios/shock';
import type {
  Book,
  BookBasis,
  BookRisk,
  BookRiskFigure,
  BookRiskRequest,
  BookSettings,
  Correlations,
  Instrument,
  PairHistory,
  Position,
  PreparedBook,
  TailRisk,
  TradeRisk,
} from './types';
import { bookWarnings, factorWarnings } from './warnings';

/** Fits a book's correlations. Instruments that it does not hold cost nothing until a question names them. */
export function prepareBook(
  book: Book,
  instruments: Instrument[],
  settings: BookSettings = {},
): PreparedBook {
  const { seed = DEFAULT_SEED, previous, onProgress } = settings;
  checkSeed(seed);
  const held = new ResolvedBook(book, instruments);
  onProgress?.(0.1);
  const market = new Market(held.factors, fittedDays(held), held.daysPerYear, (factor) =>
    filterTo(factor, held.day),
  );
  onProgress?.(0.5);
  const today = expose(market, held.holdings);
  onProgress?.(1);
  return {
    risk: (request = {}) => ({
      ...riskOf(held, today, request, seed),
      change: previous ? changeSince(previous, held, today) : null,
    }),
    state: () => stateOf(held, today),
    correlations: () => correlationsOf(today),
    pair: (first, second) => pairOf(market, held.factor(first, 'The pair'), held.factor(second, 'The pair')),
    scenario: (from, to) => periodScenario(held, from, to),
    shock: (shocks, others = 'follow') => shockScenario(held, today, shocks, others),
    tryTrade: (trades, request = {}) => riskAfter(held, today, trades, request, seed),
    hedges: (count = 5) => bestHedges(held, today, count),
    allocate: async (request) => (await import('./allocation')).allocate(held, today, request),
    include: (more) => void held.include(more),
  };
}

/** They reach further back where a series ended long ago, which would otherwise count as moving with nothing. */
function fittedDays({ days, factors }: ResolvedBook): Int32Array {
  const firstEnd = countUpTo(days, Math.min(...factors.map(({ lastDay }) => lastDay)));
  return days.slice(Math.max(0, Math.min(days.length - FITTED_DAYS, firstEnd - MOST_OBSERVATIONS) - 1));
}

/** A series that runs on beyond the book's date is read only as far as that. */
function filterTo(factor: RiskFactor, day: number): Filtered {
  const { series, posterior } = factor.instrument;
  const count = factor.countBy(day);
  if (count >= FEWEST_RETURNS) return filter(series, posterior, count);
  throw new InputError(
    'too-short',
    `${factor.name} has too few prices by the book's date, ${isoDate(day)}, to say how much it moves.`,
  );
}

function riskOf(
  held: ResolvedBook,
  today: Exposed,
  request: BookRiskRequest,
  seed: number,
): Omit<BookRisk, 'change'> {
  const { history, joint } = today;
  const { horizons, levels } = holdingOf(request, held.book);
  const shares = unitShares(joint, history);
  const doubt = doubtOf(
    joint.margins,
    Float64Array.from(
      joint.margins,
      (margin) => (history.weights.get(margin) ?? 0) * (shares.get(margin.factor) ?? 0),
    ),
  );
  // The ES at a level lies about where the VaR of 0.4 of its tail does, and is known about as well.
  const banded = (risk: TailRisk, varTail: number, esTail: number): BookRiskFigure['band'] => ({
    var: rangeAround(risk.var, Math.hypot(doubt, history.law.error(varTail))),
    es: rangeAround(risk.es, Math.hypot(doubt, history.law.error(0.4 * esTail))),
  });
  const { headline } = history;
  const positions = positionsOf(held.holdings, history, shares);
  const saved = (key: keyof TailRisk): number =>
    positions.reduce((sum, { alone }) => sum + alone[key], -headline[key]);
  const profits = pastProfits(held);
  return {
    name: held.book.name,
    asOf: held.asOf,
    currency: held.currency,
    gross: grossOf(held.holdings),
    net: netOf(held.holdings),
    volatility: bandAround(history.volatility, doubt),
    headline: { ...headline, band: banded(headline, 1 - 0.99, 1 - 0.975) },
    risk: riskOver(today, horizons, levels, seed).map((risk) => ({
      ...risk,
      band: banded(risk, 1 - risk.level, 1 - risk.level),
    })),
    positions,
    groups: groupsOf(held.holdings, positions),
    diversification: { var: saved('var'), es: saved('es') },
    scenarios: crisesOf(held, positions),
    worstDays: worstDaysOf(held, profits),
    stressed: stressedRiskOf(held, profits),
    basis: basisOf(held, today),
    warnings: bookWarnings(held, history),
  };
}

function basisOf(held: ResolvedBook, { history }: Exposed): BookBasis {
  const { market } = history;
  const foreign = new Map(
    held.holdings
      .filter(({ rates }) => rates.length > 0)
      .map(({ currency, rates }) => [currency ?? '', rates]),
  );
  return {
    from: isoDate(market.days[1]),
    days: market.count,
    tailDays: history.tailDays().length,
    daysPerYear: held.daysPerYear,
    dcc: market.margins.length > 1 ? market.dcc : null,
    shrinkage: market.shrinkage,
    lagCorrelation: new Paths(history).lagCorrelation,
    standIns: market.margins.flatMap(({ factor, standIn }) =>
      standIn ? { instrument: factor.name, ...standIn } : [],
    ),
    rates: [...foreign].map(([currency, rates]) => ({
      currency,
      rate: exchangeRate(rates, held.day, held.book.name),
      series: rates.map(({ factor }) => factor.name),
    })),
  };
}

function riskAfter(
  held: ResolvedBook,
  today: Exposed,
  trades: Position[],
  request: BookRiskRequest,
  seed: number,
): TradeRisk {
  const { horizons, levels } = holdingOf(request, held.book);
  const added = trades.map((trade) => held.trade(trade));
  const factors = [...new Set(added.flatMap(factorsOf))];
  const history = today.history.plus(added);
  const after = {
    stakes: [...today.stakes, ...added],
    history,
    joint: history.market.extend(today.joint, factors),
  };
  return {
    headline: history.headline,
    volatility: history.volatility,
    risk: riskOver(after, horizons, levels, seed),
    warnings: factorWarnings(
      held,
      factors.filter((factor) => !held.factors.includes(factor)),
    ),
  };
}

function correlationsOf({ joint: { margins, next } }: Exposed): Correlations {
  const size = margins.length;
  const order = clusterOrder(next, size);
  return {
    names: order.map((i) => margins[i].factor.name),
    values: order.map((i) => order.map((j) => Math.max(-1, Math.min(1, next[i * size + j])))),
  };
}

/** From the first day on which both had a price. */
function pairOf(market: Market, first: RiskFactor, second: RiskFactor): PairHistory {
  const [x, y] = [market.marginFor(first), market.marginFor(second)];
  const path = market.correlations(x, y, 0);
  const days = [...market.days.keys()].filter(
    (t) => t > 0 && market.days[t] > Math.max(first.origin, second.origin),
  );
  return {
    dates: days.map((t) => isoDate(market.days[t])),
    values: days.map((t) => path[t]),
    longRun: market.longRun(x, y),
  };
}
