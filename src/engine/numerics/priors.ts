import gammaln from '@stdlib/math-base-special-gammaln';
import { LOG_ROOT_TWO_PI } from './normal';

/** A normalised prior on one quantity. The evidence needs the constants. */
export interface PriorDensity {
  logDensity(x: number): number;
  slope(x: number): number;
}

export function normalPrior(mean: number, sd: number): PriorDensity {
  const constant = -LOG_ROOT_TWO_PI - Math.log(sd);
  return {
    logDensity: (x) => constant - (0.5 * (x - mean) * (x - mean)) / (sd * sd),
    slope: (x) => (mean - x) / (sd * sd),
  };
}

export function logNormalPrior(mean: number, sd: number): PriorDensity {
  const ofLog = normalPrior(mean, sd);
  return {
    logDensity(x) {
      const log = Math.log(x);
      return ofLog.logDensity(log) - log;
    },
    slope: (x) => (ofLog.slope(Math.log(x)) - 1) / x,
  };
}

/** Of a fraction whose log odds are normal. */
export function logitNormalPrior(mean: number, sd: number): PriorDensity {
  const ofLogit = normalPrior(mean, sd);
  return {
    logDensity: (x) => ofLogit.logDensity(Math.log(x / (1 - x))) - Math.log(x * (1 - x)),
    slope: (x) => (ofLogit.slope(Math.log(x / (1 - x))) + 2 * x - 1) / (x * (1 - x)),
  };
}

/** For these two shapes the gamma function is 1. */
export function gammaPrior(shape: 1 | 2, rate: number): PriorDensity {
  const constant = shape * Math.log(rate);
  return {
    logDensity: (x) => constant + (shape - 1) * Math.log(x) - rate * x,
    slope: (x) => (shape - 1) / x - rate,
  };
}

/** Inverse gamma with shape 1 and scale 1. */
export const inverseGammaPrior: PriorDensity = {
  logDensity: (x) => -2 * Math.log(x) - 1 / x,
  slope: (x) => (1 / x - 2) / x,
};

export function betaPrior([a, b]: [number, number]): PriorDensity {
  if (a === 1 && b === 1) return { logDensity: () => 0, slope: () => 0 };
  const constant = gammaln(a + b) - gammaln(a) - gammaln(b);
  return {
    logDensity: (x) => constant + Math.log(x ** (a - 1) * (1 - x) ** (b - 1)),
    slope: (x) => (a - 1) / x - (b > 1 ? (b - 1) / (1 - x) : 0),
  };
}

/** On (0, width). */
export function uniformPrior(width: number): PriorDensity {
  return { logDensity: () => -Math.log(width), slope: () => 0 };
}
