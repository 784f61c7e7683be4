// One warm fit against fGarch, tseries and Stan, on the S&P 500 from 2015-01-02 to 2019-01-04.
import { fileURLToPath } from 'node:url';
import { drawParameters, fit, fitPosterior } from '../src/engine';
import { column } from '../src/engine/numerics/statistics';
import { accuracyInBins, referenceCases } from '../tests/engine/support/reference';
import { runPeer } from './peers/r';
import { paperWindow } from './reproduce/scoring';
import { figure, printTable } from './table';
import { judged, medianMs } from './timing';

const series = paperWindow();
const NAMES = ['omega', 'alpha', 'beta', 'nu', 'xi'] as const;
const NORMAL_MLE = { method: 'mle', dist: 'normal' } as const;
const { parameters } = referenceCases[0];

/** The range over the parameters, against a separate MCMC run of 2,000,000 steps. */
function accuracy(draws: Float64Array): string {
  const each = NAMES.map((name, index) =>
    accuracyInBins(column(draws, NAMES.length, index), parameters[name].cuts),
  );
  return `${Math.min(...each).toFixed(1)} to ${Math.max(...each).toFixed(1)}% accurate`;
}

const point = (estimates: number[]): string => `α ${estimates[1].toFixed(4)}, β ${estimates[2].toFixed(4)}`;

const posteriorMs = medianMs(() => fitPosterior(series), 2000);
const wholeMs = medianMs(() => fit(series));
const mleMs = medianMs(() => fitPosterior(series, NORMAL_MLE));
const fGarch = runPeer('fgarch.R', series.values, 'sstd', 15);
const tseries = runPeer('tseries.R', series.values, 15);
const stan = runPeer('stan.R', series.values, fileURLToPath(new URL('peers/garch.stan', import.meta.url)));

const peerRow = (name: string, result: number[] | null, describe: (rest: number[]) => string): string[] =>
  result ? [name, figure(result[0]), describe(result.slice(1))] : [name, 'not installed', ''];

printTable(
  'One fit of 1,008 returns',
  ['Fit', 'ms', 'Gives'],
  [
    [
      'Volcast, skew-t posterior',
      figure(posteriorMs),
      accuracy(drawParameters(fitPosterior(series), series, 100_000).values),
    ],
    ['The same with its 252-day forecast, VaR and ES', figure(wholeMs), ''],
    peerRow('Stan NUTS, 4 × 2,000', stan, (draws) => accuracy(Float64Array.from(draws))),
    peerRow('fGarch, skew-t maximum likelihood', fGarch, (rest) => point(rest.slice(1))),
    ['Volcast, normal `mle`', figure(mleMs), point(fitPosterior(series, NORMAL_MLE).approximation.location)],
    peerRow('tseries, normal', tseries, point),
  ],
);
printTable(
  'Against the peers',
  ['Comparison', 'As fast', 'Target', 'Result'],
  [
    [
      "Skew-t posterior against fGarch's estimate",
      ...judged(fGarch && fGarch[0] / posteriorMs, 'at least', 60),
    ],
    ['Skew-t posterior against Stan', ...judged(stan && stan[0] / posteriorMs, 'at least', 1000)],
    ['Normal `mle` against tseries', ...judged(tseries && tseries[0] / mleMs, 'at least', 1)],
  ],
);
