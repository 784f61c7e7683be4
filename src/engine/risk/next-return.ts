import type { Ensemble } from '../forecast/ensemble';
import type { Innovation } from '../innovations/types';
import { normalQuantile } from '../numerics/normal';
import { tailPoint } from '../numerics/root';
import { logSumExp, mean } from '../numerics/statistics';
import type { LossSign, Tail } from './types';

/** Nodes and weights on (0, ∞) for x = exp(sinh t), which suit light and power-law tails alike. */
const STEP = 0.2;
const NODES = Array.from({ length: 33 }, (_, index) => {
  const t = -2.8 + index * STEP;
  const distance = Math.exp(Math.sinh(t));
  return { distance, weight: STEP * Math.cosh(t) * distance };
});

/** The predictive law of the next return: a mixture over an ensemble's draws. */
export class NextReturn {
  constructor(
    private readonly means: Float64Array,
    readonly volatilities: Float64Array,
    private readonly laws: Innovation[],
  ) {}

  static of(ensemble: Ensemble): NextReturn {
    const means = new Float64Array(ensemble.count);
    const laws: Innovation[] = [];
    for (let index = 0; index < ensemble.count; index++) {
      const { mean, law } = ensemble.recursion(index);
      means[index] = mean;
      laws.push(law);
    }
    return new NextReturn(means, ensemble.volatilities(), laws);
  }

  /** The shock z itself. */
  static standard(law: Innovation): NextReturn {
    return new NextReturn(Float64Array.of(0), Float64Array.of(1), [law]);
  }

  variance(): number {
    const centre = mean(this.means);
    return mean(
      this.volatilities.map((volatility, index) => volatility ** 2 + (this.means[index] - centre) ** 2),
    );
  }

  cdf(value: number): number {
    const { laws, means, volatilities } = this;
    let total = 0;
    for (let index = 0; index < laws.length; index++) {
      total += laws[index].cdf((value - means[index]) / volatilities[index]);
    }
    return total / laws.length;
  }

  density(value: number): number {
    const { laws, means, volatilities } = this;
    let total = 0;
    for (let index = 0; index < laws.length; index++) {
      total +=
        Math.exp(laws[index].logDensity((value - means[index]) / volatilities[index])) / volatilities[index];
    }
    return total / laws.length;
  }

  /** Finite even where the density is too small for a double. */
  logDensity(value: number): number {
    const logs = this.volatilities.map(
      (volatility, index) =>
        this.laws[index].logDensity((value - this.means[index]) / volatility) - Math.log(volatility),
    );
    return logSumExp(logs) - Math.log(logs.length);
  }

  tail(probability: number, sign: LossSign): Tail {
    const spread = mean(this.volatilities);
    const loss = {
      tail: (x: number) => (sign < 0 ? this.cdf(-x) : 1 - this.cdf(x)),
      density: (x: number) => this.density(sign * x),
    };
    const start = sign * mean(this.means) - spread * normalQuantile(probability);
    const threshold = tailPoint(loss, probability, start, spread);
    // The length over which the tail falls by a factor e.
    const reach = probability / loss.density(threshold);
    const masses = NODES.map(
      ({ distance, weight }) => reach * weight * loss.density(threshold + reach * distance),
    );
    return {
      threshold,
      mean(transform) {
        const least = transform(threshold);
        const excess = (total: number, mass: number, node: number): number =>
          total + mass * (transform(threshold + reach * NODES[node].distance) - least);
        return least + masses.reduce(excess, 0) / probability;
      },
    };
  }
}
