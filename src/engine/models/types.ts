import type { Layout } from './layout';

/**
 * How a variance model spends its persistence. Its fractions each lie in (0, 1), the persistence
 * first, and any values of them give a positive, stationary variance.
 */
export interface VarianceModel {
  /** The b of each fraction's Beta(1, b) prior. */
  fractionPriors(layout: Layout): number[];
  /** Fractions that give this persistence, with about this share of it from news. */
  startFractions(layout: Layout, persistence: number, newsShare: number): number[];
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
