// Posteriors from 2,000,000 Metropolis steps of a separate implementation, and the means to compare with them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { drawParameters } from '../../../src/engine';
import { column } from '../../../src/engine/numerics/statistics';
import { toReturns } from '../../../src/imports/returns';
import { sampleSeries } from '../../../src/imports/sample';
import cases from './posteriors.json';

const folder = process.env.VOLCAST_REFERENCE_DATA;

/** These returns are not ours to ship: they are read from VOLCAST_REFERENCE_DATA, where that is set. */
const published = (name, file) =>
  folder
    ? { name, dates: null, values: readFileSync(join(folder, file), 'utf8').trim().split(/\s+/).map(Number) }
    : null;
export const dem2gbp = published('DEM/GBP', 'dem2gbp.txt');
export const nikkei = published('Nikkei', 'nikkei.txt');

export const sp500 = (from?, to?) => toReturns(sampleSeries(), { from, to });
export const paperWindow = sp500('2015-01-02', '2019-01-04');
export const undated = (values) => ({ name: 'Test', dates: null, values });

export const referenceCases = cases
  .map((reference) => ({
    ...reference,
    title: `${reference.model}, ${reference.dist}, ${reference.prior} prior, ${reference.count} returns`,
    series: reference.data === 'sp500' ? sp500(reference.from, reference.to) : dem2gbp,
    options: { variance: reference.model, dist: reference.dist, prior: reference.prior },
  }))
  .filter(({ series }) => series);

/** 100 less half the summed gaps between 5% and the share of draws in each of the 20 bins that the cuts make. */
export function accuracyInBins(draws, cuts) {
  const bins = Array(20).fill(0);
  for (const value of draws) {
    let bin = 0;
    while (bin < 19 && value > cuts[bin]) bin++;
    bins[bin]++;
  }
  return 100 - 50 * bins.reduce((total, inBin) => total + Math.abs(inBin / draws.length - 0.05), 0);
}

export function binnedAccuracy(posterior, series, parameters, count = 100_000) {
  const { names, values } = drawParameters(posterior, series, count);
  return Object.fromEntries(
    names.map((name, index) => [
      name,
      accuracyInBins(column(values, names.length, index), parameters[name].cuts),
    ]),
  );
}

export const average = (values) => values.reduce((total, value) => total + value, 0) / values.length;
