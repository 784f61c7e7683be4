import { mean } from '../../numerics/statistics';
import type { RiskFactor } from '../../portfolio/market/risk-factor';
import { scenarioSet, type ScenarioSet } from '../../portfolio/seam';
import { levelOn } from '../market/quote';
import { FIRST_COUPON, knotBefore, parDiscount, tenorsAround, yearsOfKnot } from './knots';
import { currencyOfFile, type CurveNames, type Tenor } from './names';

type QuotedTenor = Tenor & { factor: RiskFactor };

/** A tenor whose last value is so many days older than the curve's newest has been discontinued. */
const STALE_DAYS = 10;

/** What one of a yield's own units is, as a fraction. */
export const fractionOf = ({ levelUnit }: RiskFactor): number => (levelUnit === 'basis-points' ? 1e-4 : 1e-2);

const yieldOn = ({ factor }: QuotedTenor, day: number): number =>
  (levelOn(factor, day) ?? 0) * fractionOf(factor);

/** The tenors that were being quoted on a day. */
function quotedOn(tenors: QuotedTenor[], day: number): QuotedTenor[] {
  const started = tenors.filter(({ factor }) => factor.levelUnit && levelOn(factor, day) !== null);
  const lastDays = started.map(({ factor }) => factor.lastDayBy(day));
  return started.filter((_, at) => lastDays[at] >= Math.max(...lastDays) - STALE_DAYS);
}

/** Par yields with coupons twice a year, or continuous zero rates, interpolated in straight lines between tenors. */
export class Curve {
  /** Scenario 2i raises tenor i by a basis point, and scenario 2i + 1 lowers it. */
  readonly bumps: ScenarioSet;
  private readonly days = new Map<number, { tenors: QuotedTenor[]; discounts: number[]; annuity: number }>();
  private readonly moved = new WeakMap<ScenarioSet, { rows: Float64Array[]; annuities: Float64Array }>();
  private readonly level: number;
  private readonly currency: string | null;

  private constructor(
    readonly names: CurveNames,
    readonly tenors: QuotedTenor[],
    day: number,
    private readonly isZero: boolean,
  ) {
    this.currency = names.currency ?? currencyOfFile(tenors[0].factor.instrument.source ?? '');
    this.level = mean(tenors.map((tenor) => yieldOn(tenor, day)));
    this.bumps = scenarioSet({ count: 2 * tenors.length }, (factor) => {
      const moves = new Float64Array(2 * tenors.length);
      const at = tenors.findIndex((tenor) => tenor.factor === factor);
      if (at >= 0) moves.set([1e-4 / fractionOf(factor), -1e-4 / fractionOf(factor)], 2 * at);
      return moves;
    });
  }

  static of(names: CurveNames, tenors: QuotedTenor[], day: number, isZero: boolean): Curve | null {
    const quoted = quotedOn(tenors, day);
    return quoted.length > 0 ? new Curve(names, quoted, day, isZero) : null;
  }

  /** Whether its series' names, or else their file's, put it in another currency. */
  isForeignTo(currency: string | null): boolean {
    return currency !== null && this.currency !== null && currency !== this.currency;
  }

  lastDayBy(day: number): number {
    return Math.max(...this.tenors.map(({ factor }) => factor.lastDayBy(day)));
  }

  hasYieldsOn(day: number): boolean {
    return quotedOn(this.tenors, day).length > 0;
  }

  /** Between knots, the forward rate is constant. */
  discount(years: number, day: number): number {
    const [knot, share] = knotBefore(years);
    const discounts = this.discountsTo(knot + 1, day);
    return discounts[knot] * (discounts[knot + 1] / discounts[knot]) ** share;
  }

  /** Continuous, as a fraction. */
  zeroRate(years: number, day: number): number {
    return -Math.log(this.discount(years, day)) / years;
  }

  /**
   * For each knot up to `last`, each scenario's discount factor over today's. The moves of par yields are bootstrapped
   * on a flat curve at today's mean yield. A parallel move is then a parallel move of every bond's own yield, whatever
   * the curve's slope, so that a DV01 agrees with the one that a desk quotes from the yield.
   */
  growthsIn(scenarios: ScenarioSet, last: number): Float64Array[] {
    const { count } = scenarios;
    const moved = this.moved.get(scenarios) ?? { rows: [], annuities: new Float64Array(count + 1) };
    this.moved.set(scenarios, moved);
    const { rows, annuities } = moved;
    for (let knot = rows.length; knot <= last; knot++) {
      const [early, late, weight] = tenorsAround(this.tenors, yearsOfKnot(knot));
      const [first, second] = [this.tenors[early].factor, this.tenors[late].factor];
      const [firstMoves, secondMoves] = [scenarios.movesOf(first), scenarios.movesOf(second)];
      const [firstWeight, secondWeight] = [(1 - weight) * fractionOf(first), weight * fractionOf(second)];
      // The last annuity is that of the curve that does not move.
      const unmoved = this.discountAt(knot, this.level, annuities[count]);
      const row = new Float64Array(count);
      for (let s = 0; s < count; s++) {
        const rate = this.level + firstWeight * firstMoves[s] + secondWeight * secondMoves[s];
        const discount = this.discountAt(knot, rate, annuities[s]);
        if (knot >= FIRST_COUPON) annuities[s] += discount;
        row[s] = discount / unmoved;
      }
      if (knot >= FIRST_COUPON) annuities[count] += unmoved;
      rows.push(row);
    }
    return rows;
  }

  private discountAt(knot: number, rate: number, annuity: number): number {
    return this.isZero ? Math.exp(-rate * yearsOfKnot(knot)) : parDiscount(knot, rate, annuity);
  }

  private discountsTo(last: number, day: number): number[] {
    const known = this.days.get(day) ?? { tenors: quotedOn(this.tenors, day), discounts: [], annuity: 0 };
    this.days.set(day, known);
    const { tenors, discounts } = known;
    for (let knot = discounts.length; knot <= last; knot++) {
      const [early, late, weight] = tenorsAround(tenors, yearsOfKnot(knot));
      const rate = (1 - weight) * yieldOn(tenors[early], day) + weight * yieldOn(tenors[late], day);
      discounts.push(this.discountAt(knot, rate, known.annuity));
      if (knot >= FIRST_COUPON) known.annuity += discounts[knot];
    }
    return discounts;
  }
}
