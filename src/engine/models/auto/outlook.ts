import { SLOW } from './averages';
import type { Weights } from './weights';

/** An implied volatility counts in full over about its own term, and then fades. */
const IMPLIED_TERM_DAYS = 22;
const IMPLIED_FADING = Math.exp(-1 / 40);
const LONGEST_HALF_LIFE = 2520;

/** The three terms of a variance, and how they go on. */
export interface Terms {
  /** The long-run level, and what stands for it on the next day. */
  level: number;
  anchor: number;
  /** α fast + γ falls, and β slow. */
  fast: number;
  slow: number;
  /** κ, the pull of the long-run level on each later day. */
  reversion: number;
  /** The next variance over that without the implied volatility, less 1. */
  lift: number;
}

/** The expected variance of one day after another. Each day's expected news feeds the averages of the next. */
export class Outlook {
  private readonly longRunVariance: number = 0.5;
  private readonly feedback: number = 0.5;
  /** How far each term is from its long-run value. */
  private fastGap = 0.5;
  private slowGap = 0.5;
  private lift = 0.5;
  private day = 0;

  constructor(
    private readonly weights: Weights,
    { level, anchor, fast, slow, reversion, lift }: Terms,
  ) {
    this.longRunVariance = weights.scale * level;
    this.feedback = 1 / (weights.fast + weights.beta + reversion * weights.scale);
    this.fastGap = fast - weights.fast * level + weights.omega * (anchor - level);
    this.slowGap = slow - weights.beta * level;
    this.lift = lift;
  }

  /** Gives the coming day's, and moves on. */
  step(): number {
    const { lambda, fast, beta } = this.weights;
    const gap = this.fastGap + this.slowGap;
    const variance = (this.longRunVariance + gap) * (1 + this.lift);
    this.fastGap += lambda * (fast * this.feedback * gap - this.fastGap);
    this.slowGap += SLOW * (beta * this.feedback * gap - this.slowGap);
    if (++this.day >= IMPLIED_TERM_DAYS) this.lift *= IMPLIED_FADING;
    return variance;
  }

  /** The days until the forecast has closed half of its gap to the long run. */
  halfLife(): number {
    const variance = this.longRunVariance;
    const first = this.step() - variance;
    let [days, before, left] = [0, 1, 1];
    for (; left > 0.5 && days < LONGEST_HALF_LIFE; days++) {
      before = left;
      left = (this.step() - variance) / first || 0;
    }
    return left > 0.5 ? days : days - (0.5 - left) / (before - left);
  }
}
