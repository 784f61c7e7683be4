import { sweepPairs } from '../kernel';
import { fitDcc } from './composite';
import { addCovariance, addOwnVariance, correlationPath, scalesOf, type Dcc, type Variances } from './dcc';
import { Factor } from './factor';
import type { Filtered } from './filter';
import { addStandIn, addStandIns } from './stand-ins';
import { Target } from './target';
import type { RiskFactor } from './risk-factor';

/** The most days that correlations are fitted to. */
export const FITTED_DAYS = 2520;
/** The last of them, which give the tail. */
export const TAIL_DAYS = 1000;
/** The recursion starts this much before the tail's days, and has forgotten its start by then. */
const WARM_UP = 250;

/** Some factors, with their correlations row by row. */
export interface Joint {
  margins: Factor[];
  longRun: Float64Array;
  /** Tomorrow's. */
  next: Float64Array;
}

/** A book's series on its days, with their DCC fitted. Other series can be set beside them, and change nothing. */
export class Market {
  readonly margins: Factor[];
  readonly dcc: Dcc;
  readonly daysPerYear: number;
  readonly count: number;
  /** The day on which the recursion starts. */
  readonly start: number;
  private readonly target: Target;
  private readonly byFactor = new Map<RiskFactor, Factor>();
  private readonly places: Map<Factor, number>;
  private readonly path: Float64Array;

  /** Day t ends on `days[t + 1]`. Only the first `known` days are learnt from. */
  constructor(
    factors: RiskFactor[],
    readonly days: Int32Array,
    daysPerYear: number,
    private readonly filter: (factor: RiskFactor) => Filtered,
    readonly known = days.length - 1,
  ) {
    this.daysPerYear = daysPerYear;
    this.count = days.length - 1;
    this.start = Math.max(0, known - TAIL_DAYS - WARM_UP);
    this.path = new Float64Array(days.length);
    this.margins = factors.map((factor) => this.standardise(factor));
    this.places = new Map(this.margins.map((margin, place) => [margin, place]));
    addStandIns(this.margins, days, known);
    this.target = new Target(this.margins, known);
    this.dcc = fitDcc(this.margins, this.target.matrix, known);
    for (const margin of this.margins) margin.scales = scalesOf(margin, this.dcc);
  }

  get shrinkage(): number {
    return this.target.shrinkage;
  }

  marginFor(factor: RiskFactor): Factor {
    let margin = this.byFactor.get(factor);
    if (!margin) {
      margin = this.standardise(factor);
      addStandIn(margin, this.margins, this.days, this.known);
      margin.scales = scalesOf(margin, this.dcc);
    }
    return margin;
  }

  longRun(x: Factor, y: Factor): number {
    if (x === y) return 1;
    const [i, j] = [this.places.get(x), this.places.get(y)];
    if (j !== undefined)
      return i === undefined ? this.target.rowOf(x)[j] : this.target.matrix[i * this.margins.length + j];
    return i === undefined ? this.target.between(x, y) : this.target.rowOf(y)[i];
  }

  /** Before each day from `start`, and after the last. The next call writes over it. */
  correlations(x: Factor, y: Factor, start = this.start): Float64Array {
    if (x === y) return this.path.fill(1);
    return correlationPath(x, y, this.longRun(x, y), this.dcc, start, this.path);
  }

  /** Tomorrow's, from as few days as it still remembers. */
  correlation(x: Factor, y: Factor): number {
    const remembered = Math.ceil((1.5 * Math.log(1e-7)) / Math.log(Math.max(0.5, this.dcc.b)));
    return this.correlations(x, y, Math.max(this.start, this.count - remembered))[this.count];
  }

  noVariances(): Variances {
    return { ahead: new Float64Array(this.count + 1), traded: new Float64Array(this.count) };
  }

  addCovariance(sums: Variances, x: Factor, y: Factor, weight: number): void {
    if (x === y) addOwnVariance(sums, x, weight, this.start);
    else if (weight !== 0) addCovariance(sums, x, y, weight, this.correlations(x, y), this.start);
  }

  /** The variance of a weighted sum of the market's own factors, day by day, and their correlations. */
  sweep(weights: Float64Array): { variances: Variances; joint: Joint } {
    const { margins, dcc, start } = this;
    const variances = this.noVariances();
    const next = sweepPairs(variances, { margins, weights, target: this.target.matrix, dcc, start });
    return { variances, joint: { margins, longRun: this.target.matrix, next } };
  }

  /** With those of the tracks that it lacks, after its own. */
  extend(joint: Joint, factors: RiskFactor[]): Joint {
    const margins = [...new Set([...joint.margins, ...factors.map((factor) => this.marginFor(factor))])];
    const [old, size] = [joint.margins.length, margins.length];
    if (size === old) return joint;
    const grown = (matrix: Float64Array, entry: (x: Factor, y: Factor) => number): Float64Array => {
      const larger = new Float64Array(size * size);
      for (let i = 0; i < old; i++) larger.set(matrix.subarray(i * old, (i + 1) * old), i * size);
      for (let i = old; i < size; i++)
        for (let j = 0; j <= i; j++)
          larger[i * size + j] = larger[j * size + i] = entry(margins[i], margins[j]);
      return larger;
    };
    return {
      margins,
      longRun: grown(joint.longRun, (x, y) => this.longRun(x, y)),
      next: grown(joint.next, (x, y) => this.correlation(x, y)),
    };
  }

  private standardise(factor: RiskFactor): Factor {
    const margin = new Factor(factor, this.filter(factor), this.days, this.daysPerYear);
    this.byFactor.set(factor, margin);
    return margin;
  }
}
