import type { About, Parameter } from '../types';

const mu: Parameter = {
  name: 'mu',
  symbol: 'μ',
  help: 'The mean return.',
  range: [-Infinity, Infinity],
};
const ar1: Parameter = {
  name: 'ar1',
  symbol: 'a₁',
  help: "The share of a return's gap from the mean that carries over to the next.",
  range: [-1, 1],
};

/** Every mean is a case of μ + a₁ × (the last return − μ). */
export const MEANS = {
  zero: { label: 'zero mean', help: 'No drift, which suits daily prices.', parameters: [] },
  constant: { label: 'constant mean', help: 'A steady drift, as in a money fund.', parameters: [mu] },
  ar1: {
    label: 'AR(1) mean',
    help: 'Each return carries a share of the last, as in an appraised fund.',
    parameters: [mu, ar1],
  },
} satisfies Record<string, About>;
