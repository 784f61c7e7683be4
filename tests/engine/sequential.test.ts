import { describe, expect, test } from 'vitest';
import { fitPosterior, measureDrift, simulate, summarise, updatePosterior } from '../../src/engine';
import { codesOf, expectWithin, firstDays } from './support/checks';
import { binnedAccuracy, paperWindow, referenceCases, undated } from './support/reference';

function dayByDay(series, from, strategy, options = {}) {
  const posteriors = [fitPosterior(firstDays(series, from), options)];
  for (let count = from + 1; count <= series.values.length; count++) {
    posteriors.push(updatePosterior(posteriors.at(-1), series, strategy, count));
  }
  return posteriors;
}

const leastAccuracy = (posterior, series) =>
  Math.min(...measureDrift(posterior, series).parameters.map(({ accuracy }) => accuracy));

describe('250 daily updates through the crash of March 2020', () => {
  const { series, parameters, count } = referenceCases.find(({ to }) => to === '2020-04-17');

  test.each([
    ['auto', 97],
    ['seq', 97],
    ['uvb', 90],
  ])('with %s every parameter ends at least %s percent accurate', (strategy, least) => {
    const posteriors = dayByDay(series, count - 250, strategy);
    expect(posteriors.every(({ converged }) => converged)).toBe(true);
    expect(Math.min(...Object.values(binnedAccuracy(posteriors.at(-1), series, parameters)))).toBeGreaterThan(
      least,
    );
    expect(new Set(posteriors.slice(1).map(({ step }) => step))).toEqual(
      new Set(strategy === 'auto' ? ['uvb', 'seq'] : [strategy]),
    );
  });
});

test('auto takes Seq-SVB every twentieth day, and at once after a shock', () => {
  const quiet = undated([
    ...paperWindow.values,
    ...Array.from({ length: 25 }, (_, day) => (day % 2 ? 1 : -1)),
    -12,
    1,
  ]);
  const steps = dayByDay(quiet, 1008, 'auto').map(({ step }) => step);
  expect(steps.flatMap((step, day) => (step === 'seq' ? [day] : []))).toEqual([20, 26]);
});

test('UVB reads only its warm-up and the new days', () => {
  const posterior = fitPosterior(firstDays(paperWindow, 1007));
  const forgotten = {
    ...paperWindow,
    values: paperWindow.values.map((value, day) => (day < 700 ? NaN : value)),
  };
  expect(updatePosterior(posterior, forgotten, 'uvb').approximation).toEqual(
    updatePosterior(posterior, paperWindow, 'uvb').approximation,
  );
});

test.each([
  [{ variance: 'gjr', mean: 'constant' }, 'uvb', 92],
  [{ variance: 'gjr', mean: 'constant' }, 'seq', 98],
  [{ order: [2, 1], dist: 't' }, 'uvb', 92],
  ...['auto', 'egarch'].map((variance) => [{ variance }, 'uvb', 94]),
  // UVB takes the last approximation as its prior, and so carries its error on. That is larger for the curved
  // posteriors of the component model (about 92%) and APARCH. By default, a new fit replaces a long run of steps.
  [{ variance: 'component' }, 'uvb', 90],
  [{ variance: 'aparch', dist: 't' }, 'uvb', 85],
  [{ variance: 'auto', dist: 'ged', mean: 'ar1' }, 'seq', 97],
  [{ method: 'rt' }, 'uvb', 75],
  [{ method: 'cv' }, 'uvb', 75],
  [{ method: 'cv' }, 'seq', 80],
])('%o takes in 100 days at once by %s, ending near a new fit', (options, strategy, least) => {
  const updated = updatePosterior(fitPosterior(firstDays(paperWindow, 908), options), paperWindow, strategy);
  expect(updated).toMatchObject({ step: strategy, count: 1008, converged: true });
  expect(leastAccuracy(updated, paperWindow)).toBeGreaterThan(least);
});

test('a fit that importance sampling corrected stays corrected under UVB', () => {
  const series = undated(simulate({ omega: 1, alpha: 0, beta: 0 }, 600, 3));
  const last = dayByDay(series, 585, 'uvb', { dist: 'normal' }).at(-1);
  const meanBeta = ({ sample }) =>
    sample.reduce((total, value, at) => total + (at % 3 === 2 ? value : 0), 0) / (sample.length / 3);
  expectWithin(meanBeta(last), meanBeta(fitPosterior(series, { dist: 'normal', refine: true })), 0.08);
});

test('UVB cannot clear the mark of a fit that did not converge, and auto mends it', () => {
  const fitted = fitPosterior(firstDays(paperWindow, 1007));
  expect(updatePosterior({ ...fitted, converged: false }, paperWindow, 'uvb').converged).toBe(false);
  expect(updatePosterior({ ...fitted, converged: false }, paperWindow, 'auto')).toMatchObject({
    converged: true,
    step: 'seq',
  });
});

test('maximum likelihood fits again, and a shorter series is refused', () => {
  const posterior = fitPosterior(firstDays(paperWindow, 1000), { method: 'mle', dist: 'normal' });
  expect(updatePosterior(posterior, paperWindow, 'uvb')).toMatchObject({ step: 'refit', count: 1008 });
  expect(() => updatePosterior(posterior, firstDays(paperWindow, 900))).toThrow(/900.*1000|1000.*900/);
});

test.each([
  ['rt', 'uvb', true],
  ['rt', 'seq', false],
  ['fast', 'uvb', false],
])('a week of updates by %s and %s warns of noise: %s', (method, strategy, warns) => {
  const last = dayByDay(paperWindow, 1003, strategy, { method }).at(-1);
  expect(codesOf(summarise(last, paperWindow)).includes('noisy-updates')).toBe(warns);
});
