import { rootMeanSquare } from '../../numerics/statistics';
import { dot } from '../../numerics/triangular';
import { keepsPace, typicalMove, type BookCalendar } from '../market/calendar';
import { FactorHistory } from '../market/history';
import type { RiskFactor } from '../market/risk-factor';
import { netExposures, pnlOf, type Pricer } from '../seam';
import { MOST_MODELLED_FACTORS } from './large-book';
import { toModelScale } from './pnl-distribution';

/** Below this share of its parts' sizes, a P&L is rounding error: the hedge is perfect. */
const NEGLIGIBLE = 1e-9;
/** A factor's own model counts in full where it is all of the risk, and not at all once the rest is this share of it. */
const LARGEST_REST = 0.25;

/** The factor that is nearly all of a book's risk. */
export interface Dominant {
  factor: RiskFactor;
  /** How far its own model speaks for the book, from 0 to 1. */
  weight: number;
  /** The book's P&L, on the model's scale, for one unit of its series. */
  scale: number;
}

/** What some positions, held constant, would have made on each past day. Errors cancel in it where the positions do. */
export class Replay {
  readonly history: FactorHistory;
  /** With options in the book, the P&L is replayed to first order, and scenarios bring in the rest. */
  readonly isLinear: boolean;
  readonly pnl: Float64Array;
  readonly curvature: number;
  /** The P&L on the model's scale. */
  readonly values: Float64Array;
  /** Their root mean square on the known days. 0 for a book without risk. */
  readonly size: number;
  readonly negligible: number;
  readonly dominant: Dominant | null;
  private readonly underOptions: Set<RiskFactor>;

  constructor(
    readonly pricers: Pricer[],
    calendar: BookCalendar,
    knownDay?: number,
  ) {
    const history = (this.history = new FactorHistory(netExposures(pricers), calendar, knownDay));
    const linear = history.linearPnl;
    this.isLinear = pricers.every(({ isLinear }) => isLinear);
    this.underOptions = new Set(
      pricers.flatMap(({ isLinear, exposures }) => (isLinear ? [] : exposures.map(({ factor }) => factor))),
    );
    this.negligible = NEGLIGIBLE * this.grossSize();
    this.pnl = (this.isLinear ? pnlOf(pricers, history) : linear).map((pnl) =>
      Math.abs(pnl) > this.negligible ? pnl : 0,
    );
    this.curvature = this.isLinear ? this.curvatureOf(linear.subarray(0, history.known)) : 0;
    this.values = this.pnl.map((pnl) => toModelScale(pnl, this.curvature));
    this.size = rootMeanSquare(this.values.subarray(0, history.known));
    this.dominant = this.size > 0 ? this.dominantOf() : null;
  }

  /**
   * Whether a factor's volatility is that of its own fit, and not a weighted average of its squared moves. An updated
   * posterior depends on the batches in which its days came, and to fit hundreds anew would take most of a morning.
   */
  usesOwnModel(factor: RiskFactor): boolean {
    return this.history.exposures.size <= MOST_MODELLED_FACTORS || this.underOptions.has(factor);
  }

  private grossSize(): number {
    const { exposures, knownDay, daysPerYear } = this.history;
    const moves = new Map(
      [...exposures.keys()].map((factor) => [factor, typicalMove(factor, knownDay, daysPerYear)]),
    );
    let total = 0;
    for (const pricer of this.pricers)
      for (const { factor, exposure } of pricer.exposures)
        total += Math.abs(exposure) * (moves.get(factor) ?? 0);
    return total;
  }

  /** A price that makes the share s of the book's P&L, with a value of V, bends that P&L by s² / V. */
  private curvatureOf(linear: Float64Array): number {
    const squares = dot(linear, linear);
    if (!(2 * squares > linear.length * rootMeanSquare(this.pnl.subarray(0, linear.length)) ** 2)) return 0;
    const slopes = new Map(
      [...this.history.exposures.keys()].map((factor) => [
        factor,
        dot(linear, this.history.movesOf(factor)) / squares,
      ]),
    );
    const curvature = this.pricers.reduce((sum, { exposures, value, foreignValue = value }) => {
      const prices = exposures.filter(({ factor, exposure }) => !factor.levelUnit && exposure !== 0);
      if (prices.length === 0) return sum;
      const share = prices.reduce(
        (all, { factor, exposure }) => all + exposure * (slopes.get(factor) ?? 0),
        0,
      );
      // A rate may be quoted either way up, so an exposure to it does not give the sign of the value.
      return sum + (share * share) / ((prices[0].cause === 'currency' && foreignValue) || prices[0].exposure);
    }, 0);
    return Number.isFinite(curvature) ? curvature : 0;
  }

  private dominantOf(): Dominant | null {
    const { sizes, exposures, known, daysPerYear } = this.history;
    const [factor, largest] = [...sizes].reduce((best, each) => (each[1] > best[1] ? each : best));
    const rest = [...sizes.values()].reduce((sum, size) => sum + size, -largest);
    const weight = Math.min(1, 1 - rest / (LARGEST_REST * largest));
    if (!(weight > 0) || !keepsPace(factor, daysPerYear)) return null;
    const own = rootMeanSquare(this.history.movesOf(factor).subarray(0, known));
    return {
      factor,
      weight,
      scale: (Math.sign(exposures.get(factor) ?? 1) * factor.scale * this.size) / own,
    };
  }
}
