import { choicesOf } from './catalogue';
import type { InputName, ModelSpec } from './types';

/** Such as "GARCH(1,1), skew-t". */
export function modelLabel(model: ModelSpec): string {
  const { variance, distribution, mean } = choicesOf(model);
  const [p, q] = model.order;
  // By custom an acronym carries its order.
  const order = /^[A-Z]+$/.test(variance.label) ? `(${p},${q})` : '';
  const recursion = q === 0 ? `ARCH(${p})` : variance.label + order;
  return `${recursion}, ${distribution.label}${model.mean === 'zero' ? '' : `, ${mean.label}`}`;
}

export const INPUT_LABELS: Record<InputName, string> = {
  range: 'the daily range',
  realised: 'realised variance',
  implied: 'implied volatility',
};

export const listInputs = (inputs: InputName[]): string =>
  inputs
    .map((name) => INPUT_LABELS[name])
    .join(', ')
    .replace(/, (?=[^,]*$)/, ' and ');

export const percentOfGross = (share: number): string =>
  share > 0 && share < 0.0005 ? 'under 0.1%' : `${(100 * share).toFixed(1)}%`;
