import { studentMixture } from './student-t/mixture';
import type { Innovation, Mixture } from './types';

/** The distribution of `mean + volatility × z`, where each of the distributions is as likely as the others. */
export function mixtureOf(
  distributions: Innovation[],
  means: ArrayLike<number>,
  volatilities: ArrayLike<number>,
): Mixture {
  return (
    studentMixture(distributions, means, volatilities) ?? plainMixture(distributions, means, volatilities)
  );
}

/** For any distribution. It is also the specification of the kernel. */
export function plainMixture(
  distributions: Innovation[],
  means: ArrayLike<number>,
  volatilities: ArrayLike<number>,
): Mixture {
  return {
    cdf(value) {
      let total = 0;
      for (let index = 0; index < distributions.length; index++)
        total += distributions[index].cdf((value - means[index]) / volatilities[index]);
      return total / distributions.length;
    },
    densities(points, out) {
      for (let at = 0; at < points.length; at++) {
        let total = 0;
        for (let index = 0; index < distributions.length; index++)
          total +=
            Math.exp(distributions[index].logDensity((points[at] - means[index]) / volatilities[index])) /
            volatilities[index];
        out[at] = total / distributions.length;
      }
      return out;
    },
  };
}
