import { estimateOf, representativeDraws } from '../inference/draws';
import { innovationOf } from '../innovations';
import type { Innovation } from '../innovations/types';
import { createLikelihood } from '../kernel';
import { type Layout, layoutOf } from '../models/layout';
import { STATE_SIZE, Variance } from '../models/variance';
import { warmUpDays } from '../models/warm-up';
import { evenRows, pickRows } from '../numerics/rows';
import { column } from '../numerics/statistics';
import { returnsOf } from '../series';
import type { Posterior, ReturnSeries } from '../types';

/** Quantiles need many draws. Means, and so risk, need few, since the draws match the first three moments. */
const FOR_BANDS = 512;
const FOR_MEANS = 64;
const FOR_MEANS_OF_SAMPLE = 256;

/** Equally weighted draws, each with its variance as it stands after the last return. */
export class Ensemble {
  readonly count: number;

  constructor(
    readonly layout: Layout,
    readonly draws: Float64Array,
    readonly states: Float64Array,
  ) {
    this.count = draws.length / layout.size;
  }

  static of(draws: Float64Array, posterior: Posterior, series: ReturnSeries): Ensemble {
    const layout = layoutOf(posterior.model);
    const recent = returnsOf(
      series,
      posterior.count,
      Math.max(0, posterior.count - warmUpDays(layout, draws)),
    );
    return new Ensemble(
      layout,
      draws,
      createLikelihood(layout, recent).finalStates(draws, draws.length / layout.size),
    );
  }

  /** A recursion of its own for one draw, to step on from here. */
  variance(index: number): Variance {
    return new Variance(this.layout, this.draws, index * this.layout.size).restore(
      this.states,
      index * STATE_SIZE,
    );
  }

  law(index: number): Innovation {
    return innovationOf(this.layout, this.draws, index * this.layout.size);
  }

  /** The next day's, one a draw. */
  volatilities(): Float64Array {
    return column(this.states, STATE_SIZE, 0).map(Math.sqrt);
  }

  /** At most `count` draws, at even steps through the order of their next variance, so that its law is kept. */
  thinned(count: number): Ensemble {
    if (this.count <= count) return this;
    const { layout, draws, states } = this;
    const order = Array.from({ length: this.count }, (_, index) => index);
    order.sort((a, b) => states[a * STATE_SIZE] - states[b * STATE_SIZE]);
    const picks = evenRows(order, 1, count);
    return new Ensemble(layout, pickRows(draws, layout.size, picks), pickRows(states, STATE_SIZE, picks));
  }

  /** The same draws after one more return. */
  after(value: number): Ensemble {
    const states = this.states.slice();
    for (let index = 0; index < this.count; index++) {
      const variance = this.variance(index);
      variance.observe(value);
      variance.save(states, index * STATE_SIZE);
    }
    return new Ensemble(this.layout, this.draws, states);
  }
}

export function wideEnsemble(posterior: Posterior, series: ReturnSeries): Ensemble {
  return Ensemble.of(representativeDraws(posterior, FOR_BANDS), posterior, series).thinned(FOR_BANDS);
}

/** What predictions average over: the posterior, or for `mle` its estimate alone. */
export function centralEnsemble(posterior: Posterior, series: ReturnSeries): Ensemble {
  if (posterior.method.method === 'mle') return plugInEnsemble(posterior, series);
  return Ensemble.of(representativeDraws(posterior, FOR_MEANS), posterior, series).thinned(
    FOR_MEANS_OF_SAMPLE,
  );
}

export function plugInEnsemble(posterior: Posterior, series: ReturnSeries): Ensemble {
  return Ensemble.of(estimateOf(posterior), posterior, series);
}
