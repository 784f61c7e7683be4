import type { Band } from '../../engine/forecast/types';
import { unitScale } from '../../format/units';

// The same in every locale, so that text copied from one machine reads the same on another.

export const fixed = (value: number | null | undefined, decimals: number): string =>
  typeof value === 'number' && Number.isFinite(value) ? value.toFixed(decimals) : '-';

export const significant = (value: number, digits: number): string =>
  Number.isFinite(value) ? value.toPrecision(digits) : '-';

export const band = ({ q05, q95 }: Band): string => `${fixed(q05, 3)} to ${fixed(q95, 3)}`;

export const level = (value: number): string => `${Number((100 * value).toPrecision(10))}%`;

export const pValue = (p: number): string => (p < 0.001 ? '<0.001' : fixed(p, 3));

export const money = (value: number): string =>
  fixed(value, value < 1000 ? 2 : 0).replace(/\B(?=(\d{3})+(?!\d))/g, ',');

export const annualised = (daily: number, daysPerYear: number): string =>
  fixed(daily * unitScale('annual', daysPerYear), 1);
