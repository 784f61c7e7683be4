import type { LawName, ModelSpec } from './types';

const LAW_LABELS: Record<LawName, string> = { normal: 'normal', t: 'Student t', skewt: 'skew-t' };

/** Such as "GARCH(1,1), skew-t". */
export function modelLabel({ variance, order: [p, q], dist, mean }: ModelSpec): string {
  const recursion = q === 0 ? `ARCH(${p})` : `${variance.toUpperCase()}(${p},${q})`;
  return `${recursion}, ${LAW_LABELS[dist]}${mean === 'constant' ? ', constant mean' : ''}`;
}
