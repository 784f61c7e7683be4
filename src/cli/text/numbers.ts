// The same in every locale, so that text copied from one machine reads the same on another.

type Maybe = number | null | undefined;

const MOST_DECIMALS = 10;

export const fixed = (value: Maybe, decimals: number): string =>
  typeof value === 'number' && Number.isFinite(value)
    ? value.toFixed(decimals).replace(/^-(?=[0.]+$)/, '')
    : '-';

/** With `decimals` places, and more where those would leave fewer than `digits` significant ones. */
export function legible(value: Maybe, decimals: number, digits = 2): string {
  const needed = value ? digits - 1 - Math.floor(Math.log10(Math.abs(value))) : 0;
  return fixed(value, Math.min(MOST_DECIMALS, Math.max(decimals, needed)));
}

export const significant = (value: number, digits: number): string =>
  Number.isFinite(value) ? value.toPrecision(digits) : '-';

export const level = (value: number): string => `${Number((100 * value).toPrecision(10))}%`;

export const pValue = (p: number): string => (p < 0.001 ? '<0.001' : fixed(p, 3));

export const money = (value: number, whole = false): string =>
  fixed(value, Math.abs(value) < 1000 && !whole ? 2 : 0).replace(/\B(?=(\d{3})+(?!\d))/g, ',');
