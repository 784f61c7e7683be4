import erfcinv from '@stdlib/math-base-special-erfcinv';
import { expect, test } from 'vitest';
import { qqPlot, newsImpactCurve } from '../../src/engine/diagnostics';
import { checkResiduals as checkAll } from '../../src/engine/diagnostics/checks';
import { unitsOf } from '../../src/engine/findings/units';
import reference from './reference.json';
import { closeTo } from './support';

/** The shocks are those of `reference.R`. */
const checkResiduals = (residuals, model) =>
  checkAll({ residuals, shocks: residuals.map((z, i) => z * (1 + ((i + 1) % 7))) }, model);
const UNITS = unitsOf({ dates: null });
const GARCH = { variance: 'garch' };
const normalQuantile = (p) => -Math.SQRT2 * erfcinv(2 * p);
const normalScores = (count) => Array.from({ length: count }, (_, i) => normalQuantile((i + 0.5) / count));

test.each(Object.entries(reference.diagnostics))('%s equals Box.test or lm in R', (id, expected) => {
  const check = checkResiduals(reference.returns, GARCH).find((candidate) => candidate.id === id);
  expect(check).toMatchObject({ ...closeTo(expected), passed: expected.p >= 0.05 });
  expect(check.p / expected.p).toBeCloseTo(1, 6);
});

test('a failed sign bias test suggests GJR only to a model that is not GJR already', () => {
  const reading = (model) => checkResiduals(reference.returns, model).at(-1).reading;
  expect(reading(GARCH)).toContain('try GJR');
  expect(reading({ variance: 'gjr' })).not.toContain('try GJR');
});

test('residuals of one size leave nothing in their squares to explain', () => {
  const [, ...ofSquares] = checkResiduals(
    reference.returns.map((value) => (value < 0 ? -1 : 1)),
    GARCH,
  );
  for (const check of ofSquares) expect(check).toMatchObject({ statistic: 0, p: 1, passed: true });
});

test('where prices only rose, the sign bias test drops the terms for falls', () => {
  const check = checkResiduals(reference.returns.map(Math.abs), GARCH).at(-1);
  expect(check.degreesOfFreedom).toBe(1);
  expect(check.statistic).toBeGreaterThan(0);
});

test('the Q–Q plot of a perfect sample is the diagonal, with both extremes and a bounded size', () => {
  const residuals = normalScores(5000).reverse();
  const { theoretical, observed, reading } = qqPlot({ residuals, quantile: normalQuantile });
  expect(observed).toEqual(theoretical);
  expect([observed.at(-1), observed[0]]).toEqual([residuals[0], residuals.at(-1)]);
  expect(observed.length).toBeLessThanOrEqual(300);
  expect(reading).toContain('fits both tails: 50 below');
});

test('the Q–Q reading names the tail that the law gets wrong', () => {
  const residuals = normalScores(2000).map((z) => z * (z < 0 ? 1.4 : 0.7));
  expect(qqPlot({ residuals, quantile: normalQuantile }).reading).toContain(
    'understates large falls and overstates large rises',
  );
});

test('the news impact reading tells a fall from a rise only where the model does', () => {
  const withGamma = (gamma) => ({
    newsImpact: (y) => Math.sqrt(1 + (1 / 3 + gamma * Number(y < 0)) * y * y),
  });
  expect(newsImpactCurve(withGamma(0), UNITS).reading).toContain(
    "3% either way takes the next day's volatility to 2.00%",
  );
  expect(newsImpactCurve(withGamma(5 / 9), UNITS).reading).toContain('to 3.00% and an equal rise to 2.00%');
});
