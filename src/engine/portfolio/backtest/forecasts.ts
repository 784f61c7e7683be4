import type { ScoredDay } from '../../backtest/assess';
import { countUpTo } from '../../backtest/count-up-to';
import { isoDate } from '../../calendar/days';
import { rootMeanSquare } from '../../numerics/statistics';
import { STANDARD_LEVELS } from '../../risk/limits';
import type { Posterior } from '../../types';
import { pricersOf } from '../holdings/holdings';
import type { ResolvedBook } from '../holdings/resolved-book';
import { filter } from '../market/filter';
import { FilteredScenarios } from '../market/filtered-scenarios';
import { type RiskFactor, refit } from '../market/risk-factor';
import type { RiskAt } from '../risk/measures';
import { PnlModel } from '../risk/pnl-model';
import { Replay } from '../risk/replay';
import { Revaluation } from '../risk/revaluation';
import { pickScenarios, pnlOf, scenarioSet, type Pricer } from '../seam';
import type { BookBacktestSettings, Refits, Instrument } from '../types';

const FIRST_FIT = 50;
/** An instrument is fitted anew each time that its history has grown by this factor. */
const GROWTH = 1.15;

/** The latest fit that had only days among the first `known`. Null before there is one, and where it failed. */
function fitBy(instrument: Instrument, known: number, refits: Refits): Posterior | null {
  if (known < FIRST_FIT) return null;
  let count = FIRST_FIT;
  while (Math.ceil(count * GROWTH) <= known) count = Math.ceil(count * GROWTH);
  const fits = refits.get(instrument) ?? new Map<number, Posterior | null>();
  refits.set(instrument, fits);
  if (!fits.has(count)) fits.set(count, refit(instrument, count));
  return fits.get(count) ?? null;
}

/** The book's model is fitted anew after so many days, or sooner while the history is short. */
const REFIT_DAYS = 250;

type Forecast = ScoredDay & { converged: boolean };

const standingOn = (pricers: Pricer[], day: number): Pricer[] =>
  pricers.map((pricer) => pricer.on?.(day) ?? pricer);

/** The hypothetical P&L of each day of the book, from its second. A closed market keeps its price. */
export function hypotheticalPnl({ holdings, days, daysPerYear }: ResolvedBook, first: number): Float64Array {
  const pricers = pricersOf(holdings);
  const years = 1 / Math.min(252, daysPerYear);
  const past = scenarioSet({ count: days.length - 1, years }, (factor) => factor.movesOn(days));
  const pnl = pnlOf(
    pricers.filter((pricer) => !pricer.on),
    past,
  );
  const changing = pricers.filter((pricer) => pricer.on);
  for (let t = first; t < pnl.length && changing.length > 0; t++)
    pnl[t] += pnlOf(standingOn(changing, days[t]), pickScenarios(past, [t]))[0];
  return pnl;
}

export function forecastDays(
  book: ResolvedBook,
  pnl: Float64Array,
  start: number,
  { onProgress, refits = new Map() }: BookBacktestSettings,
): Forecast[] {
  const days: Forecast[] = [];
  while (start + days.length < pnl.length) {
    const from = start + days.length;
    const to = Math.min(pnl.length, from + Math.min(REFIT_DAYS, Math.ceil(from / 4)));
    const forecast = forecaster(book, from, to, refits);
    for (let t = from; t < to; t++) {
      days.push(forecast(t, pnl[t]));
      if (t % 25 === 0) onProgress?.(days.length / (pnl.length - start));
    }
  }
  onProgress?.(1);
  return days;
}

/** For the days from `from` up to `to`, with every parameter fitted to the days before them. */
function forecaster(
  book: ResolvedBook,
  from: number,
  to: number,
  refits: Refits,
): (t: number, pnl: number) => Forecast {
  const { days, daysPerYear } = book;
  const pricers = pricersOf(book.holdings);
  const replay = new Replay(
    standingOn(pricers, days[from]),
    { days: days.subarray(0, to + 1), daysPerYear },
    days[from],
  );
  const { history, dominant } = replay;
  const posteriorOf = (factor: RiskFactor): ReturnType<typeof fitBy> =>
    fitBy(factor.instrument, factor.countBy(days[from]), refits);
  const model = new PnlModel(replay, dominant && posteriorOf(dominant.factor));
  const filtered = new FilteredScenarios(history, (factor) =>
    filter(
      factor.instrument.series,
      replay.usesOwnModel(factor) ? posteriorOf(factor) : null,
      factor.countBy(days[to]),
      factor.countBy(days[from]),
    ),
  );
  return (t, pnl) => {
    const end = Math.max(0, countUpTo(history.days, days[t]) - 1);
    const linear = model.forecastOn(end, days[t], history.calendarEffect(days[t], days[t + 1]));
    const revalued = replay.isLinear
      ? null
      : new Revaluation(
          standingOn(pricers, days[t]),
          history.exposures,
          filtered.nextDay(days[t], end),
          linear.distribution,
        );
    const riskAt: RiskAt = revalued?.riskAt ?? ((level) => linear.distribution.riskAt(level));
    const volatility = revalued ? rootMeanSquare(revalued.pnl) : linear.volatility;
    const risk = STANDARD_LEVELS.map((level) => ({ level, ...riskAt(level) }));
    return {
      date: isoDate(days[t + 1]),
      // Without this, the rounding errors of a perfect hedge would count as exceptions.
      return: Math.abs(pnl) > replay.negligible ? pnl : 0,
      volatility,
      variance: volatility * volatility,
      risk,
      logScore: null,
      probability: probabilityOf(-pnl, risk, riskAt),
      converged: model.converged,
    };
  };
}

/** The chance of a larger loss. The test of the ES reads it only in the tail, so elsewhere it is left at a half. */
function probabilityOf(loss: number, [mildest]: ScoredDay['risk'], riskAt: RiskAt): number {
  if (!(loss > mildest.var && mildest.var > 0)) return 0.5;
  let [far, near] = [Math.log(1e-4), Math.log(1 - mildest.level)];
  for (let step = 0; step < 8; step++) {
    const middle = (far + near) / 2;
    if (loss > riskAt(1 - Math.exp(middle)).var) near = middle;
    else far = middle;
  }
  return Math.exp((far + near) / 2);
}
