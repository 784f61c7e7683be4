// Forecasts out of sample, on the tables of prices in the folder that VOLCAST_MARKET_DATA names. Arguments: a model, a distribution.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fitFirst } from '../src/engine/inference/fit';
import { updatePosterior } from '../src/engine';
import { baselineForecast } from '../src/engine/forecast/baseline';
import { forecastVolatility } from '../src/engine/forecast/forecast';
import { marginOf } from '../src/engine/forecast/margin';
import { mean, meanSquare } from '../src/engine/numerics/statistics';
import { NextReturn } from '../src/engine/risk/next-return';
import { countZeros } from '../src/engine/series';
import type { FitOptions, Posterior, ReturnSeries } from '../src/engine/types';
import { readPriceFile } from '../src/imports';
import { toReturns } from '../src/imports/returns';
import { printTable } from './table';

const HORIZONS = [10, 22, 66, 252];
const FIRST_ORIGIN = 1260;
const STEP = 21;
const FORECASTS_PER_FIT = 12;
const [variance = 'auto', dist] = process.argv.slice(2);
const options = { variance, dist } as FitOptions;

const qlike = (ratio: number): number => ratio - Math.log(ratio) - 1;
const geometricMean = (values: number[]): number => Math.exp(mean(values.map(Math.log)));

interface Score {
  /** By horizon: the loss over the baseline's, and the share of realised volatilities within the 90% range. */
  ratios: number[];
  coverages: number[];
  exceeded: number;
  days: number;
}

function score(series: ReturnSeries): Score {
  const returns = Float64Array.from(series.values);
  const rows = HORIZONS.map(() => ({ loss: 0, baseline: 0, inside: [] as number[] }));
  let [first, exceeded, days] = [FIRST_ORIGIN, 0, 0];
  while (countZeros(returns.subarray(0, first)) > 0.45 * first) first += STEP * FORECASTS_PER_FIT;
  let posterior: Posterior | undefined;
  for (let known = first, made = 0; known + HORIZONS[0] <= returns.length; known += STEP, made++) {
    posterior =
      posterior && made % FORECASTS_PER_FIT > 0
        ? updatePosterior(posterior, series, 'auto', known)
        : fitFirst(series, known, options);
    const forecast = forecastVolatility(posterior, series, 252);
    const variances = forecast.days.map(({ volatility }) => volatility.mean ** 2);
    const baseline = baselineForecast(returns.subarray(0, known), 252);
    HORIZONS.forEach((horizon, index) => {
      const realised = meanSquare(returns.subarray(known, known + horizon));
      const range = forecast.terms.find((term) => term.horizon === horizon)?.realised;
      if (known + horizon > returns.length || realised === 0 || !range) return;
      rows[index].loss += qlike(realised / mean(variances.slice(0, horizon)));
      rows[index].baseline += qlike(realised / mean(baseline.subarray(0, horizon)));
      rows[index].inside.push(Number(realised >= range.q05 ** 2 && realised <= range.q95 ** 2));
    });
    const end = Math.min(returns.length, known + STEP);
    const { means, volatilities, distribution } = marginOf(posterior, series, end);
    const { threshold } = NextReturn.standard(distribution).tail(0.01, -1);
    for (let day = known; day < end; day++, days++)
      if (means[day] - returns[day] > threshold * volatilities[day]) exceeded++;
  }
  const ratios = rows.map(({ loss, baseline }) => loss / baseline);
  return { ratios, coverages: rows.map(({ inside }) => mean(inside)), exceeded, days };
}

const folder = process.env.VOLCAST_MARKET_DATA;
if (!folder) {
  console.log('Set VOLCAST_MARKET_DATA to a folder of price files to score forecasts.');
  process.exit(0);
}

const table: string[][] = [];
for (const file of readdirSync(folder).filter((name) => name.endsWith('.csv'))) {
  const bytes = readFileSync(join(folder, file));
  // A price that crosses zero is scored by its changes.
  const read = await readPriceFile(bytes, file).catch(() => readPriceFile(bytes, file, { values: 'level' }));
  const scores = read.series
    .map((imported) => toReturns(imported, { keepFlatDays: true }))
    .filter(({ values }) => values.length >= FIRST_ORIGIN + 4 * 252)
    .map(score);
  if (scores.length === 0) continue;
  const ratios = HORIZONS.map((_, index) => geometricMean(scores.map(({ ratios }) => ratios[index])));
  const coverages = HORIZONS.map((_, index) => 100 * mean(scores.map(({ coverages }) => coverages[index])));
  const exceeded =
    (100 * mean(scores.map(({ exceeded }) => exceeded))) / mean(scores.map(({ days }) => days));
  table.push([
    `${file} (${scores.length})`,
    geometricMean(ratios).toFixed(3),
    ratios.map((ratio) => ratio.toFixed(2)).join(' '),
    Math.max(...scores.flatMap(({ ratios }) => ratios)).toFixed(2),
    coverages.map((coverage) => coverage.toFixed(0)).join(' '),
    `${exceeded.toFixed(2)}%`,
  ]);
}
printTable(
  `${variance} over ${HORIZONS.join(', ')} days`,
  [
    'File',
    'Loss over the baseline’s',
    'By horizon',
    'Worst series',
    '90% range covers, %',
    '99% VaR exceeded',
  ],
  table,
);
