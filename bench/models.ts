// The further models: each posterior against MCMC, and the speed of auto and of APARCH.
import { checkAgainstMcmc, fitPosterior, modelLabel, summarise } from '../src/engine';
import type { FitOptions } from '../src/engine/types';
import { toReturns } from '../src/imports/returns';
import type { ReturnsOptions } from '../src/imports/types';
import { dem2gbp, sp500, undated } from '../tests/engine/support/reference';
import { barsOf } from '../tests/engine/support/worlds';
import { runPeer } from './peers/r';
import { figure, printTable } from './table';
import { judged, medianMs } from './timing';

const MODELS: FitOptions[] = [
  { variance: 'auto' },
  { variance: 'component' },
  { variance: 'egarch' },
  { variance: 'aparch' },
  { variance: 'aparch', dist: 't' },
  { dist: 'ged' },
  { mean: 'ar1' },
];
const part = process.argv[2];

if (part !== 'speed') {
  const all = [sp500('2015-01-01', '2019-12-31'), ...(dem2gbp ? [dem2gbp] : [])];
  const rows = MODELS.map((options) => {
    const posteriors = all.map((series) => fitPosterior(series, options));
    const cells = posteriors.map((posterior, index) => {
      const { parameters, referenceConverged } = checkAgainstMcmc(posterior, all[index]);
      const [worst] = parameters.toSorted((a, b) => a.accuracy - b.accuracy);
      return `${worst.accuracy.toFixed(1)}% (${worst.name})${referenceConverged ? '' : ', MCMC not converged'}`;
    });
    return [modelLabel(posteriors[0].model), ...cells];
  });
  printTable('The worst parameter against MCMC', ['Model', ...all.map(({ name }) => name)], rows);
}

if (part !== 'accuracy') {
  const decade = undated(sp500().values.slice(-2520));
  const six = (['garch', 'gjr'] as const).flatMap((variance) =>
    (['normal', 't', 'skewt'] as const).map((dist) => ({ variance, dist })),
  );
  const autoMs = medianMs(() => summarise(fitPosterior(decade, { variance: 'auto' }), decade, 1));
  const sixMs = medianMs(() => summarise(six.map((options) => fitPosterior(decade, options))[5], decade, 1));
  const { history, implied } = barsOf(2521, 1);
  const fitMs = (options: ReturnsOptions): number => {
    const series = toReturns(history, options);
    return medianMs(() => fitPosterior(series, { variance: 'auto' }));
  };
  const closesMs = fitMs({ closesOnly: true });
  const inputsRow = (name: string, ms: number): string[] => [name, figure(ms), `${figure(ms / closesMs)}×`];
  printTable(
    'A fit of auto to 2,520 days',
    ['Inputs', 'ms', 'Over the closes'],
    [
      inputsRow('The closes', closesMs),
      inputsRow('With the range', fitMs({})),
      inputsRow('With the range and implied volatility', fitMs({ implied })),
    ],
  );
  const aparchRow = (series: typeof decade, name: string): string[] => {
    const ms = medianMs(() => fitPosterior(series, { variance: 'aparch', dist: 't' }));
    const peer = runPeer('fgarch.R', series.values, 'std', 3, 'aparch');
    return [
      `APARCH-t posterior against fGarch's estimate, ${name}`,
      figure(ms),
      ...judged(peer && peer[0] / ms, 'at least', 10),
    ];
  };
  printTable(
    'Speed',
    ['Comparison', 'ms', 'As fast', 'Target', 'Result'],
    [
      [
        'auto against GARCH and GJR with three laws, on 2,520 days',
        figure(autoMs),
        ...judged(sixMs / autoMs, 'at least', 1),
      ],
      aparchRow(sp500('2015-01-01', '2019-12-31'), 'the sample from 2015 to 2019'),
      ...(dem2gbp ? [aparchRow(dem2gbp, 'DEM/GBP')] : []),
    ],
  );
}
