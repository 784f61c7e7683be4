import { estimateOf } from '../inference/draws';
import { layoutOf, recursionOf } from '../models/layout';
import { normalQuantile } from '../numerics/normal';
import { tailPoint } from '../numerics/root';
import { observationsOf } from '../observations';
import type { Posterior, ReturnSeries } from '../types';
import type { FittedModel } from './types';

export function fittedModel(posterior: Posterior, series: ReturnSeries): FittedModel {
  const layout = layoutOf(posterior.model);
  const observations = observationsOf(series, posterior.count);
  const { returns } = observations;
  const recursion = recursionOf(layout, estimateOf(posterior)).startOn(returns);
  const { distribution } = recursion;
  let squares = 0;
  const residuals = Array.from(returns, (value, day) => {
    const { mean, next } = recursion;
    recursion.observe(value, observations, day);
    squares += (value - mean) ** 2;
    return (value - mean) / Math.sqrt(next);
  });
  const mirrored = {
    tail: (x: number) => distribution.cdf(-x),
    density: (x: number) => Math.exp(distribution.logDensity(-x)),
  };
  return {
    residuals,
    quantile: (probability) => -tailPoint(mirrored, probability, -normalQuantile(probability), 1),
    newsImpact(returnPercent) {
      // A return of exactly zero may be taken for a day with no trading.
      recursion.settleAt(squares / returns.length).observe(returnPercent || Number.MIN_VALUE);
      return Math.sqrt(recursion.next);
    },
  };
}
