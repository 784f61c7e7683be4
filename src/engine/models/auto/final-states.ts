import type { Observations } from '../../observations';
import type { Places } from '../places';
import { SHARED_STATE } from '../recursion';
import { Averages } from './averages';
import { WARM_UP } from './likelihood';
import { OWN_STATE } from './recursion';
import { Weights } from './weights';

/** The log of a weight so small that the moves beyond it are left out. */
const NEGLIGIBLE = Math.log(1e-12);

/** Of each of the last moves, the latest first: all of it, and the same with 0 for a rise. */
class Moves {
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
  const averages = new Averages(places.model).startOn(returns);
  let [first, count] = [returns.length, 0];
  while (first > 0 && count < WARM_UP) if (returns[--first] !== 0) count++;
  for (let day = 0; day < first; day++) averages.observe(returns[day], observations, day);
  const start = averages.slow;
  const [news, excesses] = [new Moves(), new Moves()];
  for (let day = first, age = count; day < returns.length; day++) {
    averages.observe(returns[day], observations, day);
    if (returns[day] === 0) continue;
    news.put(--age, averages.news, averages.isFall);
    excesses.put(age, averages.excess, averages.isFall);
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
