import { unitsOf, type FigureWords } from '../findings/units';
import { marginOf } from '../forecast/margin';
import type { Posterior, ReturnSeries } from '../types';
import { checkResiduals } from './checks';
import { fittedModel } from './fitted-model';
import { binomialCdf, rejects } from './significance';
import type { Diagnostics, FittedModel } from './types';

const TAIL_POINTS = 60;
const MIDDLE_POINTS = 180;
const TAIL_PROBABILITY = 0.01;

export function qqPlot({ residuals, quantile }: FittedModel): Diagnostics['qq'] {
  const sorted = residuals.toSorted((a, b) => a - b);
  const ranks = plottedRanks(sorted.length);
  return {
    theoretical: ranks.map((rank) => quantile((rank + 0.5) / sorted.length)),
    observed: ranks.map((rank) => sorted[rank]),
    reading: readTails(sorted, quantile),
  };
}

/** The middle of a long series plots as a solid line, so a selection of it loses nothing. */
function plottedRanks(count: number): number[] {
  const stride = Math.max(1, Math.ceil((count - 2 * TAIL_POINTS) / MIDDLE_POINTS));
  return Array.from({ length: count }, (_, rank) => rank).filter(
    (rank) => rank < TAIL_POINTS || rank >= count - TAIL_POINTS || rank % stride === 0,
  );
}

function readTails(residuals: number[], quantile: FittedModel['quantile']): string {
  const [low, high] = [quantile(TAIL_PROBABILITY), quantile(1 - TAIL_PROBABILITY)];
  const below = residuals.filter((z) => z < low).length;
  const above = residuals.filter((z) => z > high).length;
  const faults = [tailFault('falls', below, residuals.length), tailFault('rises', above, residuals.length)];
  const finding = faults.filter((fault) => fault !== null).join(' and ') || 'fits both tails';
  const expected = (residuals.length * TAIL_PROBABILITY).toFixed(1);
  return `The fitted distribution ${finding}: ${below} below its 1% quantile and ${above} above its 99%, against ${expected} expected on each side.`;
}

function tailFault(moves: string, beyond: number, count: number): string | null {
  const atMost = binomialCdf(beyond, count, TAIL_PROBABILITY);
  const atLeast = 1 - binomialCdf(beyond - 1, count, TAIL_PROBABILITY);
  if (!rejects({ p: 2 * Math.min(atMost, atLeast) })) return null;
  return `${atLeast < atMost ? 'understates' : 'overstates'} large ${moves}`;
}

const POINTS_A_SIDE = 40;
/** The curve's reach, and the move that its reading describes, in typical days. */
const REACH = 5;
const EXAMPLE = 3;

export function newsImpactCurve(
  { newsImpact }: FittedModel,
  { amount, period }: FigureWords,
): Diagnostics['newsImpact'] {
  const calm = newsImpact(0);
  const returns = Array.from(
    { length: 2 * POINTS_A_SIDE + 1 },
    (_, i) => (i / POINTS_A_SIDE - 1) * REACH * calm,
  );
  const move = Number((EXAMPLE * calm).toPrecision(1));
  const [flat, fall, rise] = [0, -move, move].map((value) => amount(newsImpact(value)));
  const effect =
    fall === rise
      ? `A move of ${amount(move, 1)} either way takes the next ${period}'s volatility to ${fall}`
      : `A fall of ${amount(move, 1)} takes the next ${period}'s volatility to ${fall} and an equal rise to ${rise}`;
  return {
    returns,
    volatility: returns.map((value) => newsImpact(value)),
    reading: `${effect}, against ${flat} after a flat ${period}.`,
  };
}

/** Checks a model, at its estimate, against the returns that it was fitted to. */
export function diagnose(posterior: Posterior, series: ReturnSeries): Diagnostics {
  const fitted = fittedModel(posterior, series);
  const { means } = marginOf(posterior, series);
  const shocks = fitted.residuals.map((_, day) => series.values[day] - means[day]);
  return {
    tests: checkResiduals({ residuals: fitted.residuals, shocks }, posterior.model),
    qq: qqPlot(fitted),
    newsImpact: newsImpactCurve(fitted, unitsOf(series, posterior.count)),
  };
}
