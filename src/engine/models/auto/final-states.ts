import type { Observations } from '../../observations';
import type { Places } from '../places';
import { SHARED_STATE } from '../recursion';
import { WARM_UP } from './likelihood';
import { movesOf } from './moves';
import { OWN_STATE } from './recursion';
import * as slots from './slots';
import { Weights } from './weights';

/** The log of a weight so small that the moves beyond it are left out. */
const NEGLIGIBLE = Math.log(1e-12);

/** Of each of the last moves, the latest first: all of it, and the same with 0 for a rise. */
class Latest {
  readonly all = new Float64Array(WARM_UP + 4);
  readonly falls = new Float64Array(WARM_UP + 4);

  put(age: number, value: number, isFall: boolean): void {
    this.all[age] = value;
    if (isFall) this.falls[age] = value;
  }

  /** Σ (1 − λ)^age (α all + γ falls) over about `count` moves, in four sums that the processor runs side by side. */
  discounted({ alpha, gamma, lambda }: Weights, count: number): number {
    const { all, falls } = this;
    const keep = 1 - lambda;
    const stride = keep * keep * keep * keep;
    let [first, second, third, fourth] = [0, 0, 0, 0];
    for (let age = count - (count % 4); age >= 0; age -= 4) {
      first = stride * first + (alpha * all[age] + gamma * falls[age]);
      second = stride * second + (alpha * all[age + 1] + gamma * falls[age + 1]);
      third = stride * third + (alpha * all[age + 2] + gamma * falls[age + 2]);
      fourth = stride * fourth + (alpha * all[age + 3] + gamma * falls[age + 3]);
    }
    return first + keep * (second + keep * (third + keep * fourth));
  }
}

/** One pass over the history serves every draw, and each then sums its own fast term over the last moves. */
export function finalStates(places: Places, observations: Observations, draws: Float64Array): Float64Array {
  const { returns } = observations;
  const { averages, columns, width, count: total } = movesOf(places.model, observations);
  const count = Math.min(total, WARM_UP);
  const start = count > 0 ? columns[(total - count) * width + slots.SLOW] : averages.slow;
  const [news, excesses] = [new Latest(), new Latest()];
  for (let age = 0, at = (total - 1) * width; age < count; age++, at -= width) {
    const isFall = columns[at + slots.FALL] > 0;
    news.put(age, columns[at + slots.NEWS], isFall);
    if (width === slots.ALL_COLUMNS) excesses.put(age, columns[at + slots.EXCESS], isFall);
  }

  const size = SHARED_STATE + OWN_STATE;
  const states = new Float64Array((draws.length / places.size) * size);
  for (let row = 0, at = 0; row < draws.length; row += places.size, at += size) {
    const weights = new Weights(places, draws, row);
    const logKeep = Math.log1p(-weights.lambda);
    const counted = Math.min(count, Math.ceil(NEGLIGIBLE / logKeep)) | 0;
    let sum = news.discounted(weights, counted);
    if (weights.rho > 0) sum += weights.rho * excesses.discounted(weights, counted);
    const fast = weights.lambda * sum + Math.exp(count * logKeep) * weights.fast * start;
    states[at] = weights.variance(averages, fast);
    states[at + 1] = returns[returns.length - 1];
    states[at + SHARED_STATE] = fast;
    averages.save(states, at + SHARED_STATE + 1);
  }
  return states;
}
