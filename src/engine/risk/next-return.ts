import type { Ensemble } from '../forecast/ensemble';
import { mixtureOf } from '../innovations/mixture';
import type { Innovation, Mixture } from '../innovations/types';
import { normalQuantile } from '../numerics/normal';
import { tailPoint } from '../numerics/root';
import { logSumExp, mean } from '../numerics/statistics';
import type { LossSign, Tail } from './types';

/** Nodes and weights on (0, ∞) for x = exp(sinh t), which suit light and power-law tails alike. */
const STEP = 0.2;
const TIMES = Float64Array.from({ length: 33 }, (_, index) => -2.8 + index * STEP);
const DISTANCES = TIMES.map((t) => Math.exp(Math.sinh(t)));
const WEIGHTS = TIMES.map((t, node) => STEP * Math.cosh(t) * DISTANCES[node]);
const POINT = new Float64Array(1);

/** A day's summary asks for the standard figures, and then for those of the side that is held. */
const ofEnsembles = new WeakMap<Ensemble, NextReturn>();

/** The predictive distribution of the next return: a mixture over an ensemble's draws. */
export class NextReturn {
  private readonly mixture: Mixture;
  private lastTail?: { probability: number; sign: LossSign; tail: Tail };

  constructor(
    private readonly means: Float64Array,
    readonly volatilities: Float64Array,
    private readonly distributions: Innovation[],
  ) {
    this.mixture = mixtureOf(distributions, means, volatilities);
  }

  static of(ensemble: Ensemble): NextReturn {
    let next = ofEnsembles.get(ensemble);
    if (next) return next;
    const means = new Float64Array(ensemble.standing.map(({ mean }) => mean));
    const distributions = ensemble.standing.map(({ distribution }) => distribution);
    ofEnsembles.set(ensemble, (next = new NextReturn(means, ensemble.volatilities(), distributions)));
    return next;
  }

  /** The residual z itself. */
  static standard(distribution: Innovation): NextReturn {
    return new NextReturn(Float64Array.of(0), Float64Array.of(1), [distribution]);
  }

  variance(): number {
    const centre = mean(this.means);
    return mean(
      this.volatilities.map((volatility, index) => volatility ** 2 + (this.means[index] - centre) ** 2),
    );
  }

  cdf(value: number): number {
    return this.mixture.cdf(value);
  }

  density(value: number): number {
    POINT[0] = value;
    return this.mixture.densities(POINT, POINT)[0];
  }

  /** Finite even where the density is too small for a double. */
  logDensity(value: number): number {
    const logs = this.volatilities.map(
      (volatility, index) =>
        this.distributions[index].logDensity((value - this.means[index]) / volatility) - Math.log(volatility),
    );
    return logSumExp(logs) - Math.log(logs.length);
  }

  tail(probability: number, sign: LossSign): Tail {
    if (this.lastTail?.probability !== probability || this.lastTail.sign !== sign)
      this.lastTail = { probability, sign, tail: this.findTail(probability, sign) };
    return this.lastTail.tail;
  }

  private findTail(probability: number, sign: LossSign): Tail {
    const spread = mean(this.volatilities);
    const loss = {
      tail: (x: number) => (sign < 0 ? this.cdf(-x) : 1 - this.cdf(x)),
      density: (x: number) => this.density(sign * x),
    };
    const start = sign * mean(this.means) - spread * normalQuantile(probability);
    const threshold = tailPoint(loss, probability, start, spread);
    // The length over which the tail falls by a factor e.
    const reach = probability / loss.density(threshold);
    const losses = new Float64Array(DISTANCES.length);
    const densities = new Float64Array(DISTANCES.length);
    for (let node = 0; node < losses.length; node++) {
      losses[node] = threshold + reach * DISTANCES[node];
      densities[node] = sign * losses[node];
    }
    this.mixture.densities(densities, densities);
    return {
      threshold,
      mean(transform) {
        const least = transform(threshold);
        let excess = 0;
        for (let node = 0; node < losses.length; node++)
          excess += reach * WEIGHTS[node] * densities[node] * (transform(losses[node]) - least);
        return least + excess / probability;
      },
    };
  }
}
