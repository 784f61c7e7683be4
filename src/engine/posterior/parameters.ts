import { summaryDraws } from '../inference/draws';
import { type Layout, layoutOf } from '../models/layout';
import { normalQuantile } from '../numerics/normal';
import { column, mean, quantile, variance } from '../numerics/statistics';
import type { Parameter, Posterior } from '../types';
import type { Estimate } from './types';

export function summariseParameters(posterior: Posterior): Record<string, Estimate> {
  const layout = layoutOf(posterior.model);
  const draws = posterior.method.method === 'mle' ? null : summaryDraws(posterior);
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
  const [least, most] = layout.parameters[index].range;
  return {
    estimate,
    sd,
    q05: Math.max(least, estimate - reach),
    q50: estimate,
    q95: Math.min(most, estimate + reach),
  };
}

/** The parameters whose maximum-likelihood estimate has run to the edge of what is allowed. */
export function parametersOnBound({ model, method, approximation: { location } }: Posterior): string[] {
  if (method.method !== 'mle') return [];
  const { parameters, distribution, shape } = layoutOf(model);
  const isOnBound = ({ range: [least, most] }: Parameter, at: number): boolean =>
    at >= shape
      ? location[at] > 0.99 * (distribution.parameters[at - shape].ceiling ?? Infinity)
      : most < Infinity && Math.min(location[at] - least, most - location[at]) < 1e-5;
  return parameters.filter(isOnBound).map(({ name }) => name);
}
