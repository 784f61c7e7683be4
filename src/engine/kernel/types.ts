/** The likelihood of some returns, for many draws at once. Draws lie row by row, in the model's layout. */
export interface Likelihood {
  /** Writes each draw's log-likelihood, which is −∞ where it has none, and its gradient if asked. */
  evaluate(draws: Float64Array, count: number, values: Float64Array, gradients: Float64Array | null): void;
  /** Each draw's variance state after the last return: `STATE_SIZE` numbers a draw. */
  finalStates(draws: Float64Array, count: number): Float64Array;
}
