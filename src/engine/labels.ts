import { choicesOf } from './catalogue';
import type { ModelSpec } from './types';

/** Such as "GARCH(1,1), skew-t". */
export function modelLabel(model: ModelSpec): string {
  const { variance, law, mean } = choicesOf(model);
  const [p, q] = model.order;
  const recursion = q === 0 ? `ARCH(${p})` : `${variance.label}(${p},${q})`;
  return `${recursion}, ${law.label}${model.mean === 'zero' ? '' : `, ${mean.label}`}`;
}
