import { expect, test } from 'vitest';
import { logReturns } from '../workspace/prices';
import { clean, history, judged, pricesOf } from './support';

const returns = logReturns(clean);
const warningsOf = (steps: number[], options = {}) => judged(history(pricesOf(steps)), {}, options).warnings;
const codesOf = (steps: number[], options = {}) => warningsOf(steps, options).map(({ code }) => code);

test('a drift under a zero mean is named, and a constant mean answers it', () => {
  const drifting = returns.map((value) => 0.4 + value / 5);
  const found = warningsOf(drifting).find(({ code }) => code === 'drift');
  expect(found.figures.drift).toBeCloseTo(0.4, 1);
  expect(found.remedies).toEqual([{ kind: 'set', setting: 'mean', value: 'constant' }]);
  expect(codesOf(drifting, { mean: 'constant' })).not.toContain('drift');
});

test('a year’s trend that adds under a tenth to the volatility is only a note', () => {
  // Steps of ±1 about a trend of 0.38 have a root mean square of 1.07.
  const steps = returns.map((value, day) => Math.sign(value) + (day >= returns.length - 250 ? 0.38 : 0));
  const year = returns.slice(-250).reduce((sum, value) => sum + Math.sign(value), 0) / 250;
  const trending = steps.map((step) => step - year);
  const found = judged(history(pricesOf(trending))).findings.find(({ code }) => code === 'drift');
  expect(found).toMatchObject({ severity: 'note', figures: { drift: expect.closeTo(0.38, 2) } });
});

test('smoothed returns are told with the risk that they hide, and an AR(1) mean answers them', () => {
  let last = 0;
  const smoothed = returns.map((value) => (last = last / 2 + value));
  const [found] = warningsOf(smoothed);
  // Ten steps with a correlation of a half have 26.0 times the variance of one, against 10.
  expect(found).toMatchObject({ code: 'smoothed-returns', figures: { factor: expect.closeTo(1.61, 0.6) } });
  expect(codesOf(smoothed, { mean: 'ar1' })).not.toContain('smoothed-returns');
});

test('a peg is warned of, whether it is new or has always been', () => {
  expect(codesOf(returns.map((value, day) => (day < 800 ? value : value / 8)))).toContain('unusually-calm');
  // A floor, like the franc's in 2014: 0.07% a day after years of 0.25%.
  expect(codesOf(returns.map((value, day) => value / (day < 800 ? 4 : 14)))).toContain('unusually-calm');
  expect(codesOf(returns.map((value) => value / 40))).toEqual(['pegged']);
  expect(codesOf(returns.map((value, day) => (day < 800 ? value : value / 2)))).toEqual([]);
});

test('a yield that moves by a few basis points is no peg', () => {
  const yields = clean.map((price) => 4 + 3 * Math.log(price / 100));
  expect(judged(history(yields, { kind: 'level', unit: 'percent' })).findings).toEqual([]);
});

test('zeros are a warning only where they are many of late', () => {
  const severity = (isZero: (day: number) => boolean) =>
    judged(history(pricesOf(returns.map((value, day) => (isZero(day) ? 0 : value))))).findings.find(
      ({ code }) => code === 'many-zeros',
    )?.severity;
  expect(severity((day) => day < 500 && day % 3 === 0)).toBe('note');
  expect(severity((day) => day >= 500 && day % 3 === 0)).toBe('warning');
});
