import { periodOf, PERIODS_PER_YEAR } from '../../calendar/periods';
import { FitError, InputError } from '../../errors';
import { expectedVolatilities } from '../../forecast/forecast';
import { marginOf } from '../../forecast/margin';
import { fitPosterior } from '../../inference/fit';
import { rootMeanSquare } from '../../numerics/statistics';
import { computeRisk } from '../../risk';
import type { Posterior, ReturnSeries } from '../../types';
import { withoutMoves, type Move } from './spot';

/** What some moves do to today's figures. VaR is that of a long position, over one period at 99%. */
export type Effect = {
  var: number;
  varWithout: number;
  /** `varWithout` over what it would be with the parameters held: the part that only a refit can tell. */
  refitFactor: number;
  /** The next year's volatility with the moves, over that without. */
  yearFactor: number;
};

/** A VaR is itself uncertain by about a tenth, and a year's volatility by more. */
const MATERIAL = { var: 0.1, year: 0.2 };

const differs = (ratio: number, share: number): boolean => Math.max(ratio, 1 / ratio) > 1 + share;

export const movesVar = (effect: Effect, times = 1): boolean =>
  differs(effect.var / effect.varWithout, times * MATERIAL.var);
export const movesYear = (effect: Effect, times = 1): boolean =>
  differs(effect.yearFactor, times * MATERIAL.year);

const varOf = (posterior: Posterior, series: ReturnSeries): number =>
  computeRisk(posterior, series, { horizons: [1], levels: [0.99] })[0].var;

function yearOf(posterior: Posterior, series: ReturnSeries): number {
  const periods = PERIODS_PER_YEAR[periodOf(series.dates, posterior.count)];
  return rootMeanSquare(Float64Array.from(expectedVolatilities(posterior, series, periods)));
}

/** The same parameters, on a series that has been put right. */
const held = (posterior: Posterior, series: ReturnSeries): Posterior => ({
  ...posterior,
  count: series.values.length,
});

/** The next step's volatility without these moves, with the parameters held. */
export function volatilityWithout(posterior: Posterior, series: ReturnSeries, moves: Move[]): number {
  const mended = withoutMoves(series, posterior.count, moves);
  return marginOf(held(posterior, mended), mended).volatilities[mended.values.length];
}

/** Null where what is left is too short or too flat to fit, or the figures are beyond any number. */
function ifPossible(work: () => Effect): Effect | null {
  try {
    const effect = work();
    return Object.values(effect).every((figure) => Number.isFinite(figure)) ? effect : null;
  } catch (error) {
    if (error instanceof InputError || error instanceof FitError) return null;
    throw error;
  }
}

/** With no fit: the parameters are held, and what an earlier refit found is carried over. */
export function estimateEffect(
  posterior: Posterior,
  series: ReturnSeries,
  moves: Move[],
  { refitFactor = 1, yearFactor = 1 }: Partial<Effect> = {},
): Effect | null {
  const mended = withoutMoves(series, posterior.count, moves);
  return ifPossible(() => {
    const varWithout = refitFactor * varOf(held(posterior, mended), mended);
    return { var: varOf(posterior, series), varWithout, refitFactor, yearFactor };
  });
}

/** By fitting the model again without the moves. The default method stands in for the slow ones. */
export function measureEffect(posterior: Posterior, series: ReturnSeries, moves: Move[]): Effect | null {
  const estimate = estimateEffect(posterior, series, moves);
  if (!estimate) return null;
  const mended = withoutMoves(series, posterior.count, moves);
  const { method, seed } = posterior.method;
  const mean = posterior.choice?.choseMean ? undefined : posterior.model.mean;
  const measured = ifPossible(() => {
    const refit = fitPosterior(mended, {
      ...posterior.model,
      mean,
      seed,
      ...(method === 'mle' && { method }),
    });
    const varWithout = varOf(refit, mended);
    const yearFactor = yearOf(posterior, series) / yearOf(refit, mended);
    return {
      var: estimate.var,
      varWithout,
      refitFactor: varWithout / estimate.varWithout,
      yearFactor: Number.isFinite(yearFactor) ? yearFactor : 1,
    };
  });
  return measured ?? estimate;
}
