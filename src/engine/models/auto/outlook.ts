import { SLOW } from './averages';
import { YEAR_DAYS } from './levels';
import type { Weights } from './weights';

/** An implied volatility counts in full over about its own term, and then fades. */
const IMPLIED_TERM_DAYS = 22;
const IMPLIED_FADING = Math.exp(-1 / 40);
const LONGEST_HALF_LIFE = 2520;

/** The terms of the next day's variance. */
export interface Terms {
  /** The long-run level, and what stands for it on the next day. */
  level: number;
  anchor: number;
  /** α fast + γ falls, and β slow. */
  fast: number;
  slow: number;
  /** The next variance over that without the implied volatility, less 1. */
  lift: number;
  /** The share of days on which the price moves. */
  moving: number;
}

/** How the terms go on after the next day. */
export interface Dynamics {
  /** κ, the pull of the long-run level. */
  reversion: number;
  /** The share by which distant days are raised. */
  allowance: number;
}

/** Those of the one-day equation, taken at its word. */
export const ownDynamics = ({ levelShare }: Weights): Dynamics => ({ reversion: levelShare, allowance: 0 });

const LEAST_REVERSION = 0.04;
/** A level more than this many times today's variance is likelier stale, or swollen by bad prices, than near. */
const FARTHEST_BELOW = 4;
/** Most histories lack the worst that can come, and too low a forecast costs more than too high a one. */
const ALLOWANCE = 0.1;

/**
 * A likelihood that scores only the next day forgets too quickly for a month or a year of traded prices. These
 * forget at the pace of such prices, which is quicker far from the level, and come nearer to the equation's own as
 * the clustering weakens.
 */
export function tradedDynamics(
  { omega, levelShare }: Weights,
  { level, anchor, fast, slow }: Terms,
): Dynamics {
  const ratio = (omega * anchor + fast + slow) / level;
  const haste = Math.sqrt(Math.sqrt(Math.max(ratio, Math.min(1 / ratio, FARTHEST_BELOW))));
  return {
    reversion: (LEAST_REVERSION + levelShare * levelShare * levelShare) * haste,
    allowance: ALLOWANCE * (1 - levelShare),
  };
}

export const longRunVariance = (
  { scale }: Weights,
  { level, moving }: Terms,
  { allowance }: Dynamics,
): number => scale * level * moving * (1 + allowance);

/** The expected variance of one day after another. Each day's expected news feeds the averages of the next. */
export class Outlook {
  private readonly settled: number = 0.5;
  private readonly level: number = 0.5;
  private readonly moving: number = 0.5;
  private readonly pace: number = 0.5;
  private readonly allowance: number = 0.5;
  /** What share of a day's gap comes back to each term. */
  private readonly toFast: number = 0.5;
  private readonly toSlow: number = 0.5;
  /** How far each term is from its long-run value. */
  private anchorGap = 0.5;
  private fastGap = 0.5;
  private slowGap = 0.5;
  private allowed = 0.5;
  private lift = 0.5;
  private day = 0;

  constructor(weights: Weights, terms: Terms, dynamics: Dynamics) {
    const { level } = terms;
    const feedback = 1 / (weights.fast + weights.beta + dynamics.reversion * weights.scale);
    this.settled = longRunVariance(weights, terms, dynamics);
    this.level = weights.scale * level;
    this.moving = terms.moving;
    this.pace = weights.lambda;
    this.allowance = dynamics.allowance;
    this.toFast = weights.fast * feedback;
    this.toSlow = weights.beta * feedback;
    this.anchorGap = weights.omega * (terms.anchor - level);
    this.fastGap = terms.fast - weights.fast * level;
    this.slowGap = terms.slow - weights.beta * level;
    this.allowed = 0;
    this.lift = terms.lift;
  }

  /** Gives the coming day's, and moves on. */
  step(): number {
    const gap = this.fastGap + this.slowGap;
    const variance = (this.level + this.anchorGap + gap) * (1 + this.lift) * (1 + this.allowed) * this.moving;
    this.anchorGap *= 1 - 1 / YEAR_DAYS;
    this.fastGap += this.pace * (this.toFast * gap - this.fastGap);
    this.slowGap += SLOW * (this.toSlow * gap - this.slowGap);
    this.allowed += SLOW * (this.allowance - this.allowed);
    if (++this.day >= IMPLIED_TERM_DAYS) this.lift *= IMPLIED_FADING;
    return variance;
  }

  /** The days until the forecast has closed half of its gap to the long run. */
  halfLife(): number {
    const { settled } = this;
    const first = this.step() - settled;
    let [days, before, left] = [0, 1, 1];
    for (; left > 0.5 && days < LONGEST_HALF_LIFE; days++) {
      before = left;
      left = (this.step() - settled) / first || 0;
    }
    return left > 0.5 ? days : days - (0.5 - left) / (before - left);
  }
}
