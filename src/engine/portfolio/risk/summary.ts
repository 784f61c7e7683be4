import { isoDate } from '../../calendar/days';
import { curveRisksOf } from '../../contracts/curve/summary';
import { contractWarnings } from '../../contracts/findings';
import { optionsSummaryOf } from '../../contracts/option/summary';
import { note } from '../../findings/words';
import type { Band } from '../../forecast/types';
import { normalQuantile } from '../../numerics/normal';
import { checkRequest } from '../../risk/request';
import type { Warning } from '../../types';
import { exchangeRate, grossOf, netOf } from '../holdings/holdings';
import type { ResolvedBook } from '../holdings/resolved-book';
import { placeOf } from '../holdings/rows';
import { CORRELATION_WEIGHTS } from '../market/correlations';
import type { Past } from '../scenarios/past';
import type {
  BookBasis,
  BookRisk,
  BookRiskRequest,
  Contribution,
  StressedRisk,
  TailRisk,
  BookRiskFigure,
} from '../types';
import { bookWarnings } from '../warnings';
import type { BookModel } from './book-model';
import { challengersOf, challengerWarnings } from './challengers';
import { HEADLINE } from './measures';
import { groupsOf, positionsOf } from './positions';

const Z95 = normalQuantile(0.95);
const Z75 = normalQuantile(0.75);
/** How many days a weighted average, which serves where there is no fit, is worth. */
const AVERAGED_DAYS = 30;

const uncertaintyOf = ({ uncertainty, replay }: BookModel): number =>
  uncertainty ?? 1 / Math.sqrt(Math.min(AVERAGED_DAYS, replay.history.count || 1));

function volatilityBand(model: BookModel): Band {
  const centre = model.volatility;
  const at = (z: number): number => centre * Math.exp(z * uncertaintyOf(model));
  return { mean: centre, q05: at(-Z95), q25: at(-Z75), q50: centre, q75: at(Z75), q95: at(Z95) };
}

/** The 90% intervals, from the posterior of the volatility and the sampling error of the tail. */
function riskBand(
  model: BookModel,
  risk: TailRisk,
  varLevel: number,
  esLevel: number,
): BookRiskFigure['band'] {
  const around = (centre: number, tail: number): [number, number] => {
    const spread = Math.exp(
      Z95 * Math.hypot(uncertaintyOf(model), model.pnlModel.residualTail().error(tail)),
    );
    return centre < 0 ? [centre * spread, centre / spread] : [centre / spread, centre * spread];
  };
  // The ES at a level lies about where the VaR of 0.4 of its tail does, and is known about as well.
  return { var: around(risk.var, 1 - varLevel), es: around(risk.es, 0.4 * (1 - esLevel)) };
}

/** A proxy follows the rest of the book, of which so many of the largest factors are named. */
const NAMED_LEADERS = 3;

export function summaryOf(
  book: ResolvedBook,
  model: BookModel,
  components: Contribution[],
  past: Past,
  request: BookRiskRequest,
): Omit<BookRisk, 'change'> {
  const { horizons, levels } = checkRequest(request, book.book);
  const { holdings } = book;
  const { headline } = model;
  const positions = positionsOf(holdings, model, components);
  const saved = (key: keyof TailRisk): number =>
    positions.reduce((sum, { alone }) => sum + alone[key], 0) - headline[key];
  const challengers = challengersOf(past.pnl);
  const stressed = past.stressedRisk();
  const options = optionsSummaryOf(model.pricers);
  return {
    name: book.book.name,
    asOf: book.asOf,
    currency: book.currency,
    gross: grossOf(holdings),
    net: netOf(holdings),
    volatility: volatilityBand(model),
    headline: { ...headline, band: riskBand(model, headline, HEADLINE.var, HEADLINE.es) },
    challengers,
    risk: model
      .figures(horizons, levels)
      .map((risk) => ({ ...risk, band: riskBand(model, risk, risk.level, risk.level) })),
    positions,
    groups: groupsOf(holdings, positions),
    ...(options && { options }),
    ...(positions.some(({ keyRates }) => keyRates) && { curves: curveRisksOf(model.pricers) }),
    diversification: { var: saved('var'), es: saved('es') },
    scenarios: past.crises(positions),
    worstDays: past.worstDays(),
    stressed: stressed && { ...stressed, isBelowToday: isBelow(stressed, headline) },
    basis: basisOf(book, model),
    warnings: bookWarnings(book, model, [
      ...contractWarnings(holdings, (rows) => placeOf(book.book, rows)),
      ...challengerWarnings(headline.var, challengers),
      ...stressedNotes(stressed, headline),
    ]),
  };
}

const isBelow = (stressed: StressedRisk, today: TailRisk): boolean => stressed.var < today.var;

function stressedNotes(stressed: StressedRisk | null, today: TailRisk): Warning[] {
  if (!stressed || !isBelow(stressed, today)) return [];
  const text = `The stressed VaR is below today's VaR: the book is more volatile now than it was over its stressed period, ${stressed.from} to ${stressed.to}, as a whole.`;
  return [note('stressed-below-today', text, { dates: [stressed.from, stressed.to] })];
}

function basisOf(book: ResolvedBook, { replay: { history }, pnlModel }: BookModel): BookBasis {
  const foreign = new Map(
    book.holdings
      .filter(({ rates }) => rates.length > 0)
      .map(({ currency, rates }) => [currency ?? '', rates]),
  );
  const proxied = history.proxied.filter(({ factor }) => !factor.isModelled);
  const lacking = new Set(proxied.map(({ factor }) => factor));
  const follows = [...history.sizes]
    .filter(([factor]) => !lacking.has(factor) && !factor.isModelled)
    .sort((a, b) => b[1] - a[1])
    .slice(0, NAMED_LEADERS)
    .map(([factor]) => factor.name);
  return {
    from: isoDate(history.days[1] ?? book.day),
    days: book.factors.length > 0 ? history.count : 0,
    tailDays: pnlModel.residuals.length,
    daysPerYear: book.daysPerYear,
    dcc: book.factors.length > 1 ? CORRELATION_WEIGHTS : null,
    shrinkage: 0,
    lagCorrelation: pnlModel.lagCorrelation,
    standIns: proxied.map(({ factor, days }) => ({ instrument: factor.name, days, follows })),
    rates: [...foreign].map(([currency, rates]) => ({
      currency,
      rate: exchangeRate(rates, book.day, book.book.name),
      series: rates.map(({ factor }) => factor.name),
    })),
  };
}
