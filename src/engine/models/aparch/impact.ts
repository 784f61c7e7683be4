import digamma from '@stdlib/math-base-special-digamma';
import gammaln from '@stdlib/math-base-special-gammaln';
import { standardNormal } from '../../innovations/normal';

const NORMAL_SIZE = standardNormal.meanSize();

/**
 * κ = E(|z| − γz)^δ, which has no closed form for every distribution. This is the normal distribution's, moved by the
 * distribution's own E|z| so that it is exact at δ = 1 and, for a symmetric distribution, at δ = 2.
 */
export function meanImpact(gamma: number, delta: number, meanSize: number): number {
  const ofNormal = Math.exp(0.5 * delta * Math.LN2 + gammaln((delta + 1) / 2)) / Math.sqrt(Math.PI);
  const sides = ((1 + gamma) ** delta + (1 - gamma) ** delta) / 2;
  return sides * ofNormal * (meanSize / NORMAL_SIZE) ** (delta * (2 - delta));
}

/** Of log κ. */
export function meanImpactSlopes(
  gamma: number,
  delta: number,
  meanSize: number,
): Record<'byGamma' | 'byDelta' | 'bySize', number> {
  const [fall, rise] = [(1 + gamma) ** delta, (1 - gamma) ** delta];
  const sidesByDelta = (fall * Math.log(1 + gamma) + rise * Math.log(1 - gamma)) / (fall + rise);
  const normalByDelta = 0.5 * (Math.LN2 + digamma((delta + 1) / 2));
  return {
    byGamma: (delta * (fall / (1 + gamma) - rise / (1 - gamma))) / (fall + rise),
    byDelta: sidesByDelta + normalByDelta + 2 * (1 - delta) * Math.log(meanSize / NORMAL_SIZE),
    bySize: (delta * (2 - delta)) / meanSize,
  };
}
