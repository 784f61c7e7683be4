const SYMBOLS: Record<string, string> = {
  mu: 'μ',
  omega: 'ω',
  alpha: 'α',
  gamma: 'γ',
  beta: 'β',
  nu: 'ν',
  xi: 'ξ',
};
const SUBSCRIPTS = '₀₁₂₃₄₅₆₇₈₉';

/** `alpha2` is α₂. */
export function parameterSymbol(name: string): string {
  const stem = name.replace(/\d$/, '');
  const lag = name.slice(stem.length);
  return (SYMBOLS[stem] ?? stem) + (lag ? SUBSCRIPTS[Number(lag)] : '');
}
