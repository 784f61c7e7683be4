// An option with no price and no implied volatility is valued at the forecast, but its risk depends on the market's
// level, which is unknown and usually higher. So each scenario of a VaR draws a level, and values the option at it
// before and after the move. Implied volatility exceeds realised by about a tenth on stocks and a quarter on indices.
import { addValues } from '../pricing/batch';
import type { Batch, Vanilla } from '../pricing/types';
import { normalDraws } from './draws';

/** Of the logarithm of the three-month implied volatility over the forecast. */
const LOG_RATIO = { mean: 0.15, deviation: 0.2 };

export class UnknownLevel {
  private offsets: Float64Array = new Float64Array(0);
  private still: Float64Array = new Float64Array(0);
  private readonly moved = new WeakMap<Float64Array, Float64Array>();

  constructor(private readonly underlying: string) {}

  /** The change in one unit's value in each scenario, as it goes from `today` to `later`. */
  changes(today: Vanilla, later: Vanilla, batch: Batch): Float64Array {
    const { length } = batch.priceMoves;
    if (this.offsets.length !== length) {
      this.offsets = normalDraws('implied level', this.underlying, length).map(
        (z) => LOG_RATIO.deviation * z,
      );
      this.still = new Float64Array(length);
    }
    const volatilityMoves =
      this.moved.get(batch.volatilityMoves) ?? batch.volatilityMoves.map((move, s) => move + this.offsets[s]);
    this.moved.set(batch.volatilityMoves, volatilityMoves);
    const after = { ...batch, volatility: batch.volatility * Math.exp(LOG_RATIO.mean), volatilityMoves };
    const changes = new Float64Array(length);
    addValues(later, after, 1, 0, changes);
    addValues(today, { ...after, priceMoves: this.still, volatilityMoves: this.offsets }, -1, 0, changes);
    return changes;
  }
}
