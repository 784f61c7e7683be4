import type { RiskFactor } from '../../portfolio/market/risk-factor';
import type { Exposure, Pricer, ScenarioSet } from '../../portfolio/seam';
import { fractionOf, type Curve } from '../curve/curve';
import { knotBefore, yearsOfKnot } from '../curve/knots';
import { addConverted, type Quote } from '../market/quote';
import type { KeyRate } from '../results';

interface PricedBond {
  /** Each payment's present value, in the book's currency. */
  payments: { value: number; years: number }[];
  curve: Curve;
  spreadSeries: RiskFactor | null;
  currency: Quote;
  /** What a move of the curve counts for, which is less where a spread compounds with it. */
  passThrough: number;
  /** Its yield, compounded continuously, as a fraction. */
  carryRate: number;
}

/** Each payment is shared between the curve's knots on either side, so that a scenario costs one product a knot. */
export class BondPricer implements Pricer {
  readonly isLinear = true;
  readonly value: number;
  readonly exposures: Exposure[];
  readonly keyRates: KeyRate[];
  private readonly valuesAtKnots: number[] = [];

  constructor(private readonly bond: PricedBond) {
    const { payments, curve, spreadSeries, currency } = bond;
    for (const { value, years } of payments) {
      const [knot, share] = knotBefore(years);
      while (this.valuesAtKnots.length < knot + 2) this.valuesAtKnots.push(0);
      this.valuesAtKnots[knot] += (1 - share) * value;
      this.valuesAtKnots[knot + 1] += share * value;
    }
    this.value = payments.reduce((sum, { value }) => sum + value, 0);
    const bumped = new Float64Array(curve.bumps.count);
    this.addLocalPnl(curve.bumps, bumped);
    const all = curve.tenors.map((tenor, at) => ({
      ...tenor,
      dv01: (bumped[2 * at + 1] - bumped[2 * at]) / 2,
    }));
    const tenors = all.slice(0, Math.max(1, all.findLastIndex(({ dv01 }) => dv01 !== 0) + 1));
    this.keyRates = tenors.map(({ label, dv01 }) => ({ tenor: label, dv01 }));
    const ofRate = (factor: RiskFactor, dv01: number): Exposure => ({
      factor,
      cause: 'rate',
      exposure: -1e4 * dv01 * fractionOf(factor),
    });
    const spreadDv01 = payments.reduce((sum, { value, years }) => sum + 1e-4 * value * years, 0);
    this.exposures = [
      ...tenors
        .toSorted((a, b) => Math.abs(b.dv01) - Math.abs(a.dv01))
        .map(({ factor, dv01 }) => ofRate(factor, dv01)),
      ...(spreadSeries ? [ofRate(spreadSeries, bond.passThrough * spreadDv01)] : []),
      ...currency.exposures('currency', this.value),
    ];
  }

  addPnl(scenarios: ScenarioSet, pnl: Float64Array): void {
    addConverted(pnl, scenarios, this.bond.currency, this.value, (local) =>
      this.addLocalPnl(scenarios, local),
    );
  }

  carry(years: number): number {
    return this.value * Math.expm1(this.bond.carryRate * years);
  }

  private addLocalPnl(scenarios: ScenarioSet, pnl: Float64Array): void {
    const { curve, spreadSeries, passThrough } = this.bond;
    const growths = curve.growthsIn(scenarios, this.valuesAtKnots.length - 1);
    this.valuesAtKnots.forEach((value, knot) => {
      const [growth, weight] = [growths[knot], passThrough * value];
      if (value === 0) return;
      if (!spreadSeries) for (let s = 0; s < pnl.length; s++) pnl[s] += weight * (growth[s] - 1);
      else {
        const [moves, slope] = [
          scenarios.movesOf(spreadSeries),
          -yearsOfKnot(knot) * fractionOf(spreadSeries),
        ];
        for (let s = 0; s < pnl.length; s++) pnl[s] += weight * (growth[s] * Math.exp(slope * moves[s]) - 1);
      }
    });
  }
}
