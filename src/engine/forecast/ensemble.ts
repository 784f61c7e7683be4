import {
  estimateOf,
  isNearlyGaussian,
  representativeDraws,
  stateErrorsOf,
  summaryDraws,
} from '../inference/draws';
import { finalStates } from '../kernel';
import { type Layout, layoutOf, recursionOf, warmUpDays } from '../models/layout';
import type { Recursion } from '../models/recursion';
import { evenRows, pickRows } from '../numerics/rows';
import { column } from '../numerics/statistics';
import { observationsOf } from '../observations';
import type { Posterior, ReturnSeries } from '../types';

/** Quantiles need many draws. Means, and so risk, need few, since the draws match the first three moments. */
const FOR_BANDS = 512;
const FOR_MEANS = 64;
const FOR_MEANS_IF_GAUSSIAN = 32;
const FOR_MEANS_OF_SAMPLE = 256;

/** Equally weighted draws, each with its variance as it stands after the last return. */
export class Ensemble {
  readonly count: number;
  private kept?: Recursion[];

  constructor(
    readonly layout: Layout,
    readonly draws: Float64Array,
    readonly states: Float64Array,
    /** Each draw's errors of the state, in an ensemble for credible intervals. */
    readonly errors: Float64Array[] | null = null,
  ) {
    this.count = draws.length / layout.size;
  }

  static of(draws: Float64Array, posterior: Posterior, series: ReturnSeries): Ensemble {
    const layout = layoutOf(posterior.model);
    const from = Math.max(0, posterior.count - warmUpDays(layout, draws));
    return new Ensemble(
      layout,
      draws,
      finalStates(layout, observationsOf(series, posterior.count, from), draws),
    );
  }

  /** A recursion of its own for one draw, to step on from here. */
  recursion(index: number): Recursion {
    const { layout } = this;
    return recursionOf(layout, this.draws, index * layout.size).restore(
      this.states,
      index * layout.stateSize,
    );
  }

  /** One for each draw, shared by all who only read them. */
  get standing(): Recursion[] {
    return (this.kept ??= Array.from({ length: this.count }, (_, index) => this.recursion(index)));
  }

  /** The next day's, one a draw. */
  volatilities(): Float64Array {
    const volatilities = column(this.states, this.layout.stateSize, 0);
    this.errors?.forEach((errors, index) => (volatilities[index] = this.recursion(index).nextUnder(errors)));
    for (let index = 0; index < this.count; index++) volatilities[index] = Math.sqrt(volatilities[index]);
    return volatilities;
  }

  /** At most `count` draws, at even steps through the order of their next variance, so that its distribution is kept. */
  thinned(count: number): Ensemble {
    if (this.count <= count) return this;
    const { layout, draws, states } = this;
    const { size, stateSize } = layout;
    const order = Array.from({ length: this.count }, (_, index) => index);
    order.sort((a, b) => states[a * stateSize] - states[b * stateSize]);
    const picks = evenRows(order, 1, count);
    return new Ensemble(layout, pickRows(draws, size, picks), pickRows(states, stateSize, picks));
  }

  /** The same draws after one more return. */
  after(value: number): Ensemble {
    const states = this.states.slice();
    for (let index = 0; index < this.count; index++) {
      const recursion = this.recursion(index);
      recursion.observe(value);
      recursion.save(states, index * this.layout.stateSize);
    }
    return new Ensemble(this.layout, this.draws, states, this.errors);
  }
}

/** What credible intervals are taken over. */
export function wideEnsemble(posterior: Posterior, series: ReturnSeries): Ensemble {
  const draws = isNearlyGaussian(posterior)
    ? summaryDraws(posterior)
    : representativeDraws(posterior, FOR_BANDS);
  const { layout, count, draws: kept, states } = Ensemble.of(draws, posterior, series).thinned(FOR_BANDS);
  return new Ensemble(layout, kept, states, stateErrorsOf(posterior, count));
}

/** What predictions average over: the posterior, or for `mle` its estimate alone. */
export function centralEnsemble(posterior: Posterior, series: ReturnSeries): Ensemble {
  if (posterior.method.method === 'mle') return plugInEnsemble(posterior, series);
  return Ensemble.of(
    representativeDraws(posterior, isNearlyGaussian(posterior) ? FOR_MEANS_IF_GAUSSIAN : FOR_MEANS),
    posterior,
    series,
  ).thinned(FOR_MEANS_OF_SAMPLE);
}

export function plugInEnsemble(posterior: Posterior, series: ReturnSeries): Ensemble {
  return Ensemble.of(estimateOf(posterior), posterior, series);
}
