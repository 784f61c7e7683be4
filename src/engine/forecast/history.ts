import { estimateOf, representativeDraws } from '../inference/draws';
import { layoutOf } from '../models/layout';
import { Variance } from '../models/variance';
import { evenRows } from '../numerics/rows';
import type { Band, VolatilityHistory } from './types';
import { returnsOf } from '../series';
import type { Posterior, ReturnSeries } from '../types';
import { centredOn, Ranking } from './band';

const DRAWS = 256;

export function volatilityHistory(posterior: Posterior, series: ReturnSeries): VolatilityHistory {
  const layout = layoutOf(posterior.model);
  const returns = returnsOf(series, posterior.count);
  const draws = evenRows(representativeDraws(posterior, DRAWS), layout.size, DRAWS);
  const variances = Array.from({ length: DRAWS }, (_, index) =>
    new Variance(layout, draws, index * layout.size).startOn(returns),
  );
  const point =
    posterior.method.method === 'mle' && new Variance(layout, estimateOf(posterior)).startOn(returns);
  const history: VolatilityHistory = { mean: [], q05: [], q25: [], q50: [], q75: [], q95: [] };
  const keys = Object.keys(history) as (keyof Band)[];
  const volatilities = new Float64Array(DRAWS);
  const ranking = new Ranking(DRAWS);
  for (const value of returns) {
    for (let index = 0; index < DRAWS; index++) {
      volatilities[index] = Math.sqrt(variances[index].next);
      variances[index].observe(value);
    }
    let band = ranking.band(volatilities);
    if (point) {
      band = centredOn(band, Math.sqrt(point.next));
      point.observe(value);
    }
    for (const key of keys) history[key].push(band[key]);
  }
  return history;
}
