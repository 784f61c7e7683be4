import type { ModelSpec } from '../../types';
import type { Places } from '../places';
import type { Averages } from './averages';
import { ALPHA, BETA, GAMMA, LAMBDA, PHI, RHO } from './slots';

export const hasMeasure = ({ inputs }: ModelSpec): boolean =>
  inputs !== undefined && (inputs.includes('range') || inputs.includes('realised'));
export const hasImplied = ({ inputs }: ModelSpec): boolean => inputs?.includes('implied') ?? false;

/** Where ρ and η lie among the variance's parameters, or −1. */
export function inputPlaces(model: ModelSpec): { rho: number; eta: number } {
  const rho = hasMeasure(model) ? RHO : -1;
  return { rho, eta: hasImplied(model) ? Math.max(rho + 1, RHO) : -1 };
}

/** One draw's parameters of the variance. */
export class Weights {
  readonly omega: number = 0.5;
  readonly alpha: number = 0.5;
  readonly gamma: number = 0.5;
  readonly beta: number = 0.5;
  readonly lambda: number = 0.5;
  readonly phi: number = 0.5;
  readonly rho: number = 0.5;
  readonly eta: number = 0.5;
  /** The fast average's whole weight, with falls on half of the days. */
  readonly fast: number = 0.5;
  /** The sum of the weights, which is near 1. */
  readonly scale: number = 0.5;
  readonly levelShare: number = 0.5;

  constructor(places: Places, draws: Float64Array, row: number) {
    const at = row + places.omega;
    const { rho, eta } = inputPlaces(places.model);
    this.omega = draws[at];
    this.alpha = draws[at + ALPHA];
    this.gamma = draws[at + GAMMA];
    this.beta = draws[at + BETA];
    this.lambda = draws[at + LAMBDA];
    this.phi = draws[at + PHI];
    this.rho = rho < 0 ? 0 : draws[at + rho];
    this.eta = eta < 0 ? 0 : draws[at + eta];
    this.fast = this.alpha + this.gamma / 2;
    this.scale = this.omega + this.fast + this.beta;
    this.levelShare = this.omega / this.scale;
  }

  /** What ω weighs: the level, leaning towards the last year's as far as it has shifted. */
  anchor({ levels: { base, year } }: Averages): number {
    return base + this.phi * (year - base);
  }

  /** The slow term, β slow. */
  slow({ slow, slowExcess }: Averages): number {
    return this.beta * (slow + this.rho * slowExcess);
  }

  /** The next day's, given the fast term. */
  variance(averages: Averages, fast: number): number {
    const own = this.omega * this.anchor(averages) + fast + this.slow(averages);
    return (own + this.eta * averages.freshness * (averages.implied - own)) / averages.span;
  }

  /** The fast term, α fast + γ falls, after a move. */
  stepped(term: number, news: number, excess: number, isFall: boolean): number {
    const weight = this.alpha + this.gamma * Number(isFall);
    return term + this.lambda * (weight * (news + this.rho * excess) - term);
  }
}
