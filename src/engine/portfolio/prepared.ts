import { dayOf, isoDate } from '../calendar/days';
import { contractWarnings } from '../contracts/findings';
import { greeksAround } from '../contracts/option/summary';
import { InputError } from '../errors';
import { checkSeed, DEFAULT_SEED } from '../options';
import { checkRequest } from '../risk/request';
import { factorsOf, pricersOf, type Holding } from './holdings/holdings';
import { ResolvedBook } from './holdings/resolved-book';
import { correlationsOf, pairHistory } from './market/correlations';
import { BookModel } from './risk/book-model';
import { changeSince } from './risk/change';
import { componentsOf } from './risk/components';
import { explainPnl } from './risk/explain';
import { bestHedges } from './risk/hedges';
import { stateOf } from './risk/state';
import { summaryOf } from './risk/summary';
import { modelAfter } from './risk/what-if';
import { Past } from './scenarios/past';
import { shockScenario } from './scenarios/shock';
import { pnlOf, type Pricer } from './seam';
import type { Book, BookRiskRequest, BookSettings, Instrument, PreparedBook, TradeRisk } from './types';
import { factorWarnings } from './warnings';

/** Sets a book against the instruments. Its model is fitted when a question first needs it, and then kept. */
export function prepareBook(
  book: Book,
  instruments: Instrument[],
  settings: BookSettings = {},
): PreparedBook {
  const { seed = DEFAULT_SEED, previous, asOf, onProgress } = settings;
  checkSeed(seed);
  const resolved = new ResolvedBook(book, instruments, asOf == null ? Infinity : checkedDay(asOf));
  const { holdings } = resolved;
  onProgress?.(1);
  const model = once(() => new BookModel(pricersOf(holdings), resolved, seed));
  const components = once(() => componentsOf(model()));
  const past = new Past(resolved);
  const some = (places: number[]): Pricer[] => pricersOf(places.map((place) => holdings[place]));
  return {
    risk: (request = {}) => ({
      ...summaryOf(resolved, model(), components(), past, request),
      change: previous ? changeSince(previous, resolved, model(), components()) : null,
    }),
    state: () => stateOf(resolved, model(), components()),
    correlations: () => correlationsOf(resolved.factors, resolved),
    pair: (first, second) =>
      pairHistory(resolved.factor(first, 'The pair'), resolved.factor(second, 'The pair'), resolved),
    scenario: (from, to) => past.period(from, to),
    shock: (shocks, others = 'follow') => shockScenario(resolved, past.moves.coMovement, shocks, others),
    tryTrade: (trades, request = {}) =>
      riskAfter(
        resolved,
        model(),
        trades.map((trade) => resolved.trade(trade)),
        request,
      ),
    hedges: (count = 5) => bestHedges(resolved, model(), past.pnl, count),
    allocate: async (request) => (await import('./allocation')).allocate(resolved, model(), request),
    include: (more) => void resolved.include(more),
    standalone: (places) =>
      (new Set(places).size === holdings.length ? model() : model().of(some(places))).headline,
    pnlUntil: (date) => explainPnl(holdings, resolved.day, checkedDay(date)),
    pnlHistory: (places) => ({
      dates: Array.from(resolved.days.subarray(1), isoDate),
      pnl: [...(places ? past.pnlOf(some(places)) : past.pnl)],
    }),
    returnsOf(name) {
      const factor = resolved.factor(name, book.name);
      return Array.from(factor.movesOn(resolved.days), (move) =>
        factor.levelUnit ? move : Math.expm1(move),
      );
    },
    scenarioPnl(others) {
      const { scenarios, pnl } = model().revaluation(1);
      return others
        ? pnlOf(pricersOf(others.map((position) => resolved.trade(position))), scenarios)
        : pnl.slice();
    },
  };
}

function riskAfter(
  book: ResolvedBook,
  model: BookModel,
  trades: Holding[],
  request: BookRiskRequest,
): TradeRisk {
  const { horizons, levels } = checkRequest(request, book.book);
  const after = modelAfter(model, trades);
  const held = new Set(book.factors);
  const added = [...new Set(trades.flatMap(factorsOf))].filter(
    (factor) => !held.has(factor) && !factor.isModelled,
  );
  const greeks = greeksAround(pricersOf(book.holdings), pricersOf(trades));
  return {
    ...(greeks && { greeks }),
    headline: after.headline,
    volatility: after.volatility,
    risk: after.figures(horizons, levels),
    warnings: [...factorWarnings(book, after, added), ...contractWarnings(trades, () => 'The trade')],
  };
}

function checkedDay(date: string): number {
  if (isoDate(dayOf(date) || 0) === date) return dayOf(date);
  throw new InputError('bad-option', `${date} is not a date. Write it as YYYY-MM-DD.`);
}

function once<T>(calculate: () => T): () => T {
  let result: T | undefined;
  return () => (result ??= calculate());
}
