import type { ScoredDay } from '../../backtest/assess';
import { isoDate } from '../../calendar/days';
import { SortedWindow } from '../../backtest/sorted-window';
import { STANDARD_LEVELS } from '../../risk/limits';
import type { ResolvedBook } from '../holdings/resolved-book';
import { filter } from '../market/filter';
import { FITTED_DAYS, Market, TAIL_DAYS } from '../market/market';
import { expose } from '../risk/history';
import { TailDistribution } from '../risk/tail-distribution';
import type { BookBacktestSettings, Refits } from '../types';
import { fitBy } from './refits';

/** Correlations are fitted anew after so many days, or sooner while the history is short. */
const REFIT_DAYS = 250;

type Forecast = ScoredDay & { converged: boolean };

export function forecastDays(
  held: ResolvedBook,
  start: number,
  { onProgress, refits = new Map() }: BookBacktestSettings,
): Forecast[] {
  const count = held.days.length - 1;
  const days: Forecast[] = [];
  while (start + days.length < count) {
    const from = start + days.length;
    const to = Math.min(count, from + Math.min(REFIT_DAYS, Math.ceil(from / 4)));
    const stretch = marketAt(held, from, to, refits, () => onProgress?.(days.length / (count - start)));
    days.push(...forecastStretch(held, stretch));
  }
  onProgress?.(1);
  return days;
}

interface Stretch {
  market: Market;
  converged: boolean;
}

/** The book's market up to day `to`, with every parameter fitted to the days before `from`. */
export function marketAt(
  held: ResolvedBook,
  from: number,
  to: number,
  refits: Refits,
  onFit?: () => void,
): Stretch {
  const offset = Math.max(0, from - FITTED_DAYS);
  let converged = true;
  const market = new Market(
    held.factors,
    held.days.subarray(offset, to + 1),
    held.daysPerYear,
    (factor) => {
      const before = factor.countBy(held.days[from]);
      const posterior = fitBy(factor.instrument, before, refits);
      converged &&= posterior?.converged ?? true;
      onFit?.();
      return filter(factor.instrument.series, posterior, factor.countBy(held.days[to]), before);
    },
    from - offset,
  );
  return { market, converged };
}

function forecastStretch(held: ResolvedBook, { market, converged }: Stretch): Forecast[] {
  const { known } = market;
  const { history } = expose(market, held.holdings);
  const losses = history.tailDays(known).map((t) => history.lossOn(t));
  const window = new SortedWindow(TAIL_DAYS, losses);
  const days: Forecast[] = [];
  for (let t = known; t < market.count; t++) {
    const law = new TailDistribution(window.values);
    const volatility = history.volatilityOn(t);
    days.push({
      date: isoDate(market.days[t + 1]),
      // Without this, the rounding errors of a perfect hedge would count as exceptions.
      return: history.isNegligible(history.profits[t]) ? 0 : history.profits[t],
      volatility,
      variance: volatility * volatility,
      risk: STANDARD_LEVELS.map((level) => ({
        level,
        var: volatility * law.quantile(1 - level),
        es: volatility * law.shortfall(1 - level),
      })),
      logScore: null,
      probability: volatility > 0 ? law.tailOf(history.lossOn(t)) : 0.5,
      converged,
    });
    if (!history.countsInTail(t)) continue;
    window.move(history.lossOn(t), losses[losses.length - TAIL_DAYS]);
    losses.push(history.lossOn(t));
  }
  return days;
}
