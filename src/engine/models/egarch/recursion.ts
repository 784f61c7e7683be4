import { RESIDUALS } from '../../innovations/residual-grid';
import type { Places } from '../places';
import { LARGEST_GROWTH, type LongRun, Recursion } from '../recursion';
import { LARGEST_RESIDUAL } from './slots';

/** Under a t distribution the expected variance is infinite, so a residual that is yet to come enters the step as at most this. */
const LARGEST_FUTURE_RESIDUAL = 6;
const SUMMED_LAGS = 40;
/** Gauss–Legendre's three nodes on (0, 1), with their weights. */
const GAUSS = [
  [0.5 - Math.sqrt(0.15), 5 / 18],
  [0.5, 8 / 18],
  [0.5 + Math.sqrt(0.15), 5 / 18],
];

/** log h = ω + α (|z| − E|z|) + γ z + β log h. */
export class Egarch extends Recursion {
  private readonly omega: number = 0.5;
  private readonly alpha: number = 0.5;
  private readonly gamma: number = 0.5;
  private readonly beta: number = 0.5;
  private readonly meanSize: number = 0.5;
  private logNext = 0.5;

  constructor(places: Places, draws: Float64Array, row: number) {
    super(places, draws, row);
    this.omega = draws[row + places.omega];
    this.alpha = draws[row + places.omega + 1];
    this.gamma = draws[row + places.omega + 2];
    this.beta = draws[row + places.omega + 3];
    this.meanSize = this.distribution.meanSize();
  }

  /** The news of k days ago counts β^k times, and the news of different days is independent. */
  project(variances: Float64Array): void {
    const expectedExp = this.newsGenerator();
    for (let day = 0, log = this.logNext, weight = 1, lift = 1; day < variances.length; day++) {
      variances[day] = Math.min(Math.exp(log) * lift, LARGEST_GROWTH * this.next);
      log = this.omega + this.beta * log;
      lift *= expectedExp(weight);
      weight *= this.beta;
    }
  }

  longRun(): LongRun {
    const { beta } = this;
    const expectedExp = this.newsGenerator();
    const term = (weight: number): number => Math.log(expectedExp(weight));
    let log = this.omega / (1 - beta);
    for (let lag = 0; lag < SUMMED_LAGS; lag++) log += term(beta ** lag);
    // The later lags are as good as an integral.
    const edge = beta ** (SUMMED_LAGS - 0.5);
    for (const [node, weight] of GAUSS) log -= (weight * term(node * edge)) / node / Math.log(beta);
    return { persistence: beta, variance: Math.exp(log) };
  }

  override isStationary(): boolean {
    return this.beta < 1;
  }

  override restore(states: Float64Array, at: number): this {
    this.logNext = Math.log(states[at]);
    return super.restore(states, at);
  }

  protected startAt(variance: number): void {
    this.next = variance;
    this.logNext = Math.log(variance);
  }

  protected react(residual: number): void {
    this.step(this.news(residual / Math.sqrt(this.next), LARGEST_RESIDUAL));
  }

  protected override imagine(_residual: number, z: number): void {
    this.step(this.news(z, LARGEST_FUTURE_RESIDUAL));
  }

  private step(news: number): void {
    this.logNext = this.omega + news + this.beta * this.logNext;
    this.next = Math.exp(this.logNext);
  }

  private news(z: number, limit: number): number {
    const held = z > limit ? limit : z < -limit ? -limit : z;
    return this.alpha * (Math.abs(held) - this.meanSize) + this.gamma * held;
  }

  /** E exp(weight × news) for a weight up to 1, as a power series in it. */
  private newsGenerator(): (weight: number) => number {
    const { probabilities } = this;
    const reach = LARGEST_FUTURE_RESIDUAL * (Math.abs(this.alpha) + Math.abs(this.gamma));
    const terms = new Float64Array(Math.min(100, 8 + Math.ceil(3 * reach) || 0));
    for (let node = 0; node < RESIDUALS.length; node++) {
      const news = this.news(RESIDUALS[node], LARGEST_FUTURE_RESIDUAL);
      for (let power = 0, term = probabilities[node]; power < terms.length; term *= news)
        terms[power++] += term;
    }
    for (let power = 1, factorial = 1; power < terms.length; factorial *= ++power) terms[power] /= factorial;
    return (weight) => {
      let total = 0;
      for (let power = terms.length - 1; power >= 0; power--) total = total * weight + terms[power];
      return total;
    };
  }
}
