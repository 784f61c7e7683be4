import { ewmaForecasts, historicalForecasts } from '../../backtest/baselines';
import { warning } from '../../findings/words';
import type { Warning } from '../../types';
import type { Challenger } from '../types';
import { HEADLINE } from './measures';

/** The challengers need no more of the past than this. */
export const CHALLENGED_DAYS = 500;
/** The headline is far from a challenger beyond this factor, either way. */
const FAR = 1.5;

/** The one-day 99% VaR by plain historical simulation and by RiskMetrics' EWMA, from the book's past P&L. */
export function challengersOf(pastPnl: Float64Array): Challenger[] {
  const past = [...pastPnl.subarray(-CHALLENGED_DAYS)];
  const next = (forecast: typeof ewmaForecasts): number =>
    past.length < 2 ? 0 : forecast([...past, 0], past.length, [HEADLINE.var])[0].risk[0].var + 0;
  return [
    { name: 'historical', var: next(historicalForecasts) },
    { name: 'ewma', var: next(ewmaForecasts) },
  ];
}

export function challengerWarnings(headline: number, challengers: Challenger[]): Warning[] {
  const [historical, ewma] = challengers.map((challenger) => headline / challenger.var);
  const isHigh = Math.min(historical, ewma) > FAR;
  const isLow = Math.max(historical, ewma) < 1 / FAR;
  if (!(isHigh || isLow) || !(historical > 0 && ewma > 0 && historical + ewma < Infinity)) return [];
  const advice = isHigh
    ? 'The model reacts faster than they do to a large recent move: check that the latest prices are right.'
    : 'It may understate the risk: weigh it against the worst days and the stressed VaR.';
  return [
    warning(
      'far-from-challengers',
      `The 99% VaR is ${historical.toFixed(2)} times that of historical simulation and ${ewma.toFixed(2)} times that of EWMA. ${advice}`,
      { figures: { historical, ewma } },
    ),
  ];
}
