import { choicesOf } from './catalogue';
import type { ModelSpec } from './types';

/** Such as "GARCH(1,1), skew-t". */
export function modelLabel(model: ModelSpec): string {
  const { variance, law, mean } = choicesOf(model);
  const [p, q] = model.order;
  // By custom an acronym carries its order.
  const order = /^[A-Z]+$/.test(variance.label) ? `(${p},${q})` : '';
  const recursion = q === 0 ? `ARCH(${p})` : variance.label + order;
  return `${recursion}, ${law.label}${model.mean === 'zero' ? '' : `, ${mean.label}`}`;
}
