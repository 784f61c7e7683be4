import type { Layout } from './layout';

/**
 * How a variance model spends its persistence. Its fractions each lie in (0, 1), and any values of them
 * give a positive, stationary variance. The first is the persistence and, in a model with lags of the
 * variance, the second is its share from news.
 */
export interface VarianceModel {
  /** The two whole-number shapes of each fraction's beta prior. */
  fractionPriors(layout: Layout): [number, number][];
  /** Writes the lag weights into the draw at `row`. The fractions begin at `row` too. */
  toWeights(layout: Layout, fractions: Float64Array, draws: Float64Array, row: number): void;
  /** Takes a gradient in the lag weights back to the fractions. */
  pullBack(
    layout: Layout,
    fractions: Float64Array,
    byDraw: Float64Array,
    out: Float64Array,
    row: number,
  ): void;
}
