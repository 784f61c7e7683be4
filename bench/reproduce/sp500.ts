import { fit, fitPosterior } from '../../src/engine';
import { printTable } from '../table';
import { besidePaper } from './batch';
import { ACCURACY, CRITERIA } from './published';
import { DISTRIBUTIONS, paperWindow, scorer, SYMBOLS, Tally } from './scoring';

/** The paper's study of the S&P 500 from 2015-01-02 to 2019-01-04. The replications are seeds. */
export function sp500Study(replications: number): void {
  const series = paperWindow();
  const score = scorer(series, 'skewt');
  const accuracy = new Tally();
  const methods = ['cv', 'rt', 'fast'] as const;
  for (const method of methods) {
    for (let seed = 1; seed <= replications; seed++) {
      accuracy.add(method, score(fitPosterior(series, { prior: 'paper', method, seed })));
    }
  }
  printTable(
    `Skew-t accuracy on the S&P 500, mean of ${replications} seeds (the paper's single run in brackets)`,
    ['Method', ...SYMBOLS, 'Mean'],
    methods.map((method) => [method, ...besidePaper(accuracy.means(method), ACCURACY[`sp500 ${method}`])]),
  );
  printTable(
    'AIC / BIC on the S&P 500',
    ['Law', 'The paper', '`mle`', '`fast`, weak prior', "`rt`, the paper's prior"],
    DISTRIBUTIONS.map((dist) => {
      const fits = ([{ method: 'mle' }, {}, { method: 'rt', prior: 'paper' }] as const).map((options) =>
        fit(series, { dist, ...options }),
      );
      const pairs = [CRITERIA[dist], ...fits.map(({ aic, bic }) => [aic, bic])];
      return [dist, ...pairs.map((pair) => pair.map((value) => value.toFixed(1)).join(' / '))];
    }),
  );
}
