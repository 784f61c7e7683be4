import { studentMixture } from './student-t/mixture';
import type { Innovation, Mixture } from './types';

/** The law of `mean + volatility × z`, where each of the laws is as likely as the others. */
export function mixtureOf(
  laws: Innovation[],
  means: ArrayLike<number>,
  volatilities: ArrayLike<number>,
): Mixture {
  return studentMixture(laws, means, volatilities) ?? plainMixture(laws, means, volatilities);
}

/** For any law. It is also the specification of the kernel. */
export function plainMixture(
  laws: Innovation[],
  means: ArrayLike<number>,
  volatilities: ArrayLike<number>,
): Mixture {
  return {
    cdf(value) {
      let total = 0;
      for (let index = 0; index < laws.length; index++)
        total += laws[index].cdf((value - means[index]) / volatilities[index]);
      return total / laws.length;
    },
    densities(points, out) {
      for (let at = 0; at < points.length; at++) {
        let total = 0;
        for (let index = 0; index < laws.length; index++)
          total +=
            Math.exp(laws[index].logDensity((points[at] - means[index]) / volatilities[index])) /
            volatilities[index];
        out[at] = total / laws.length;
      }
      return out;
    },
  };
}
