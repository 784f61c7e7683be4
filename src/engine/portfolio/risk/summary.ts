import { isoDate } from '../../calendar/days';
import { curveRisksOf } from '../../contracts/curve/summary';
import { contractWarnings } from '../../contracts/findings';
import { optionsSummaryOf } from '../../contracts/option/summary';
import { note } from '../../findings/words';
import { checkRequest } from '../../risk/request';
import type { Warning } from '../../types';
import { exchangeRate, grossOf, netOf } from '../holdings/holdings';
import type { ResolvedBook } from '../holdings/resolved-book';
import { placeOf } from '../holdings/rows';
import { CORRELATION_WEIGHTS } from '../market/correlations';
import type { Past } from '../scenarios/past';
import type { BookBasis, BookRisk, BookRiskRequest, Contribution, StressedRisk, TailRisk } from '../types';
import { bookWarnings } from '../warnings';
import { riskBand, volatilityBand } from './band';
import type { BookModel } from './book-model';
import { challengersOf, challengerWarnings } from './challengers';
import { HEADLINE } from './measures';
import { groupsOf, positionsOf } from './positions';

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
  const text = `The stressed VaR is below today's VaR: the book is more volatile now than it was over its worst year, ${stressed.from} to ${stressed.to}, as a whole.`;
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
