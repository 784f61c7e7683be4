import { normalQuantile } from '../../numerics/normal';
import { measure } from '../../risk';
import { LARGEST_RISE } from '../../risk/limits';
import type { LossSign, Tail } from '../../risk/types';
import type { TailRisk } from '../types';

/** One view of the P&L, on the model's scale. With a sign of −1 a tail is of losses, and with 1 of gains. */
export interface Forecaster {
  weight: number;
  tail(probability: number, sign: LossSign): Tail;
}

/** Each side of the distribution is read at these tail probabilities, and between them on a normal scale. */
const KNOTS = [0.001, 0.004, 0.01, 0.025, 0.05, 0.25];
const KNOT_SCORES = [
  ...KNOTS.map(normalQuantile),
  ...KNOTS.toReversed().map((tail) => -normalQuantile(tail)),
];
const rankScores = new Map<number, Float64Array>();

/**
 * A book's model is fitted to y = log(1 + κ P&L) / κ. For one price of value V the curvature κ is 1 / V, and y / V is
 * its log return, so a long book cannot lose more than it is worth. For levels and hedged books κ is near 0.
 */
export const toModelScale = (pnl: number, curvature: number): number =>
  curvature === 0 ? pnl : Math.log1p(Math.max(-0.99, curvature * pnl)) / curvature;

const toMoney = (y: number, curvature: number): number =>
  curvature === 0 ? y : Math.expm1(Math.min(Math.log(LARGEST_RISE), curvature * y)) / curvature;

export const scaledTail = (tail: Tail, scale: number, shift = 0): Tail => ({
  threshold: shift + scale * tail.threshold,
  mean: (transform) => tail.mean((loss) => transform(shift + scale * loss)),
});

/** The P&L over one horizon. Each figure is the weighted mean of the forecasters'. With none, there is no risk. */
export class PnlDistribution {
  constructor(
    private readonly forecasters: Forecaster[],
    private readonly curvature: number,
  ) {}

  get hasRisk(): boolean {
    return this.forecasters.length > 0;
  }

  riskAt(level: number): TailRisk {
    const risk = { var: 0, es: 0 };
    for (const { weight, tail } of this.forecasters) {
      const own = measure(tail(1 - level, -1), (loss) => -toMoney(-loss, this.curvature));
      risk.var += weight * own.var;
      risk.es += weight * own.es;
    }
    return risk;
  }

  /** On the model's scale, ascending, with the kth at a probability of k / (count + 1). */
  quantiles(count: number): Float64Array {
    const at = (probability: number, sign: LossSign): number =>
      this.forecasters.reduce(
        (sum, { weight, tail }) => sum + weight * sign * tail(probability, sign).threshold,
        0,
      );
    const values = [...KNOTS.map((tail) => at(tail, -1)), ...KNOTS.toReversed().map((tail) => at(tail, 1))];
    const scores =
      rankScores.get(count) ??
      Float64Array.from({ length: count }, (_, k) => normalQuantile((k + 1) / (count + 1)));
    rankScores.set(count, scores);
    let knot = 1;
    return scores.map((score) => {
      while (knot < values.length - 1 && score > KNOT_SCORES[knot]) knot++;
      const share = (score - KNOT_SCORES[knot - 1]) / (KNOT_SCORES[knot] - KNOT_SCORES[knot - 1]);
      return values[knot - 1] + share * (values[knot] - values[knot - 1]);
    });
  }
}
