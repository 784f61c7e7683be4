import { estimateOf } from '../inference/draws';
import { innovationOf } from '../innovations';
import { layoutOf } from '../models/layout';
import { Variance } from '../models/variance';
import { normalQuantile } from '../numerics/normal';
import { tailPoint } from '../numerics/root';
import { returnsOf } from '../series';
import type { Posterior, ReturnSeries } from '../types';
import type { FittedModel } from './types';

export function fittedModel(posterior: Posterior, series: ReturnSeries): FittedModel {
  const layout = layoutOf(posterior.model);
  const estimate = estimateOf(posterior);
  const returns = returnsOf(series, posterior.count);
  const law = innovationOf(layout, estimate);
  const variance = new Variance(layout, estimate).startOn(returns);
  const residuals = Array.from(returns, (value) => {
    const residual = (value - variance.mean) / Math.sqrt(variance.next);
    variance.observe(value);
    return residual;
  });
  const mirrored = { tail: (x: number) => law.cdf(-x), density: (x: number) => Math.exp(law.logDensity(-x)) };
  return {
    residuals,
    quantile: (probability) => -tailPoint(mirrored, probability, -normalQuantile(probability), 1),
    newsImpact(returnPercent) {
      variance.startOn(returns).observe(returnPercent);
      return Math.sqrt(variance.next);
    },
  };
}
