import { addProfits, exposuresOf, type LinearPosition } from '../holdings/holdings';
import type { Variances } from '../market/dcc';
import type { Factor } from '../market/factor';
import { TAIL_DAYS, type Joint, type Market } from '../market/market';
import { TailDistribution } from './tail-distribution';

/** Below this share of its parts' variances, a sum's variance is rounding error: the hedge is perfect. */
const NEGLIGIBLE = 1e-11;
/** A day on which less than this share of the variance traded, such as a coin's weekend, shows another book's tail. */
const LEAST_TRADED = 0.1;

/** The profit when each factor moves by one. */
export type Weights = Map<Factor, number>;

export function weightsOf(market: Market, stakes: LinearPosition[], base: Weights = new Map()): Weights {
  const weights = new Map(base);
  for (const [factor, exposure] of stakes.flatMap(exposuresOf)) {
    const margin = market.marginFor(factor);
    weights.set(margin, (weights.get(margin) ?? 0) + exposure);
  }
  return weights;
}

export const inOrder = (weights: Weights, margins: Factor[]): Float64Array =>
  Float64Array.from(margins, (margin) => weights.get(margin) ?? 0);

/** What some stakes, held constant, would have made on each day, and the variance that the model gave that. */
export class History {
  /** Of tomorrow's profit. */
  readonly volatility: number;
  /** The volatility if nothing were correlated. */
  private readonly apart: number;
  private tail?: TailDistribution;
  private hasFullDays?: boolean;

  constructor(
    readonly market: Market,
    readonly weights: Weights,
    readonly variances: Variances,
    readonly profits: Float64Array,
    /** The profits to first order in the log moves, which add up over days. */
    readonly linear: Float64Array,
  ) {
    let squares = 0;
    for (const [margin, weight] of weights) squares += (weight * margin.next) ** 2;
    this.apart = Math.sqrt(squares);
    this.volatility = this.rootOf(variances.ahead[market.count]);
  }

  static of(market: Market, stakes: LinearPosition[], variances?: Variances): History {
    const none = new Float64Array(market.count);
    return new History(market, new Map(), market.noVariances(), none, none).plus(stakes, variances);
  }

  /** With further stakes. Only the pairs that they touch are worked out, and none if `known` is given. */
  plus(stakes: LinearPosition[], known?: Variances): History {
    const { market } = this;
    const weights = weightsOf(market, stakes, this.weights);
    const added = weightsOf(market, stakes);
    const profits = this.profits.slice();
    const linear = this.linear.slice();
    for (const stake of stakes)
      addProfits(profits, stake, (factor) => market.marginFor(factor).moves, market.start);
    for (const [{ moves }, weight] of added)
      for (let t = market.start; t < moves.length; t++) linear[t] += weight * moves[t];
    return new History(market, weights, known ?? this.variancesWith(added, weights), profits, linear);
  }

  /** The volatility of day t's profit, as known the evening before; 0 where nothing at risk traded. */
  volatilityOn(t: number): number {
    return this.rootOf(this.variances.traded[t]);
  }

  /** The days before `end` that give the tail. */
  tailDays(end = this.market.count): number[] {
    const days: number[] = [];
    for (let t = this.market.start; t < end; t++) if (this.countsInTail(t)) days.push(t);
    return days.slice(-TAIL_DAYS);
  }

  /** Thin days are left out, unless too few others would remain. */
  countsInTail(t: number): boolean {
    if (this.isFull(t)) return true;
    if (this.volatilityOn(t) === 0) return false;
    if (this.hasFullDays === undefined) {
      let count = 0;
      for (let day = this.market.start; day < this.market.known; day++) count += Number(this.isFull(day));
      this.hasFullDays = count >= TAIL_DAYS / 2;
    }
    return !this.hasFullDays;
  }

  lossOn(t: number): number {
    return -this.profits[t] / this.volatilityOn(t);
  }

  get law(): TailDistribution {
    return (this.tail ??= new TailDistribution(
      new Float64Array(this.tailDays().map((t) => this.lossOn(t))).sort(),
    ));
  }

  /** Tomorrow's. */
  risk(level: number): { var: number; es: number } {
    const { law, volatility } = this;
    return { var: volatility * law.quantile(1 - level), es: volatility * law.shortfall(1 - level) };
  }

  get headline(): { var: number; es: number } {
    return { var: this.risk(0.99).var, es: this.risk(0.975).es };
  }

  isNegligible(money: number): boolean {
    return this.rootOf(money * money) === 0;
  }

  private isFull(t: number): boolean {
    return this.volatilityOn(t) > 0 && this.variances.traded[t] >= LEAST_TRADED * this.variances.ahead[t];
  }

  private rootOf(variance: number): number {
    return variance > NEGLIGIBLE * this.apart * this.apart ? Math.sqrt(variance) : 0;
  }

  /** The variance of old + added is the old one, plus the covariance of the added with old + new. */
  private variancesWith(added: Weights, weights: Weights): Variances {
    const sums = { ahead: this.variances.ahead.slice(), traded: this.variances.traded.slice() };
    for (const [x, change] of added)
      for (const [y, weight] of weights)
        this.market.addCovariance(sums, x, y, change * (weight + (this.weights.get(y) ?? 0)));
    return sums;
  }
}

/** Some stakes, with all that their risk follows from. `joint` has every factor that they touch. */
export interface Exposed {
  stakes: LinearPosition[];
  history: History;
  joint: Joint;
}

/** For stakes in the market's own series. */
export function expose(market: Market, stakes: LinearPosition[]): Exposed {
  const { variances, joint } = market.sweep(inOrder(weightsOf(market, stakes), market.margins));
  return { stakes, history: History.of(market, stakes, variances), joint };
}
