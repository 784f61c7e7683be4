import { expect } from 'vitest';

/** The same shape, with each number matched to `digits` decimals. */
export function closeTo(expected, digits = 7) {
  if (typeof expected === 'number') return expect.closeTo(expected, digits);
  if (Array.isArray(expected)) return expected.map((item) => closeTo(item, digits));
  return Object.fromEntries(Object.entries(expected).map(([key, item]) => [key, closeTo(item, digits)]));
}

/** Returns dated by consecutive weekdays from Monday 3 January 2000. */
export function dated(values, name = 'Test') {
  const dates = values.map((_, i) =>
    new Date(Date.UTC(2000, 0, 3 + i + 2 * Math.floor(i / 5))).toISOString().slice(0, 10),
  );
  return { name, dates, values };
}
