import type { Places } from '../places';

/** Where the weights lie in a draw: `p` of α, then γ unless it is at −1, then `q` of β. */
export function lagsOf({
  model,
  omega,
  shape,
}: Places): Record<'alpha' | 'p' | 'gamma' | 'beta' | 'q', number> {
  const p = model.order[0];
  const q = model.order[1];
  const beta = shape - q;
  return { alpha: omega + 1, p, gamma: beta > omega + 1 + p ? beta - 1 : -1, beta, q };
}
