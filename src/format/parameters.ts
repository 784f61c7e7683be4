import { DISTRIBUTION_CHOICES, MEAN_CHOICES, VARIANCE_CHOICES } from '../engine/catalogue';

const SYMBOLS = new Map(
  [...VARIANCE_CHOICES, ...DISTRIBUTION_CHOICES, ...MEAN_CHOICES].flatMap(({ parameters }) =>
    parameters.map(({ name, symbol }) => [name, symbol] as const),
  ),
);
const SUBSCRIPTS = '₀₁₂₃₄₅₆₇₈₉';

/** `alpha2` is α₂. A name has one symbol in every model. */
export function parameterSymbol(name: string): string {
  const firstLag = SYMBOLS.get(name.replace(/\d$/, ''));
  return SYMBOLS.get(name) ?? (firstLag ? firstLag + SUBSCRIPTS[Number(name.slice(-1))] : name);
}
