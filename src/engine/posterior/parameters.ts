import { representativeDraws, SUMMARY_DRAWS } from '../inference/draws';
import { LAWS } from '../innovations';
import { type Layout, layoutOf } from '../models/layout';
import { normalQuantile } from '../numerics/normal';
import { column, mean, quantile, variance } from '../numerics/statistics';
import type { Posterior } from '../types';
import type { Estimate } from './types';

export function summariseParameters(posterior: Posterior): Record<string, Estimate> {
  const layout = layoutOf(posterior.model);
  const draws = posterior.method.method === 'mle' ? null : representativeDraws(posterior, SUMMARY_DRAWS);
  const summary = (index: number): Estimate =>
    draws ? ofDraws(column(draws, layout.size, index)) : ofMaximum(posterior, layout, index);
  return Object.fromEntries(layout.names.map((name, index) => [name, summary(index)]));
}

function ofDraws(values: Float64Array): Estimate {
  const estimate = mean(values);
  const sd = Math.sqrt(variance(values));
  values.sort();
  return {
    estimate,
    sd,
    q05: quantile(values, 0.05),
    q50: quantile(values, 0.5),
    q95: quantile(values, 0.95),
  };
}

/** The standard error, and the normal interval cut to the parameter's range. */
function ofMaximum({ approximation }: Posterior, layout: Layout, index: number): Estimate {
  const estimate = approximation.location[index];
  const sd = Math.hypot(...approximation.scale.slice(index * layout.size, (index + 1) * layout.size));
  const reach = sd * normalQuantile(0.95);
  const [least, most] = rangeOf(layout, index);
  return {
    estimate,
    sd,
    q05: Math.max(least, estimate - reach),
    q50: estimate,
    q95: Math.min(most, estimate + reach),
  };
}

function rangeOf(layout: Layout, index: number): [number, number] {
  if (index >= layout.shape) return [LAWS[layout.model.dist].shapeFloors[index - layout.shape], Infinity];
  if (index === layout.mu) return [-Infinity, Infinity];
  if (index === layout.omega) return [0, Infinity];
  if (index === layout.gamma) return [-2, 2];
  return [0, index === layout.alpha && layout.gamma >= 0 ? 2 : 1];
}
