import { flag, valued } from '../options/builders';
import * as options from '../options/groups';
import { portfolioOptions } from '../options/portfolio';
import { input } from '../options/reading';
import { simulation } from '../options/simulation';
import { date, whole } from '../options/values';
import type { Definition } from './types';

export const ANALYSIS_COMMANDS: Definition[] = [
  {
    usage: 'inspect [file]',
    summary: 'Show how a file is read',
    example: 'inspect prices.csv --date-order dmy',
    options: input,
    load: async () => (await import('../commands/inspect')).inspect,
  },
  {
    usage: 'fit [file]',
    summary: 'Fit a model, forecast volatility and give VaR and ES',
    example: 'fit --sample --from 2016-01-04 --model gjr --position 1000000',
    options: () => [
      flag('--all', 'every series in the file').conflicts(['series', 'draws', 'checkMcmc']),
      options.jobs(),
      ...input(),
      ...options.fitting(),
      ...options.risk(),
      ...options.posterior(),
    ],
    load: async () => (await import('../commands/fit')).fit,
  },
  {
    usage: 'compare [file]',
    summary: 'Rank the models by their fit, and by their forecasts out of sample',
    example: 'compare --sample --from 2015-01-02 --to 2019-01-04',
    options: () => [options.jobs(), ...input(), ...options.fitting()],
    load: async () => (await import('../commands/compare')).compare,
  },
  {
    usage: 'backtest [file]',
    summary: 'Forecast each day from the days before it, and test the VaR',
    example: 'backtest --sample --start 2018-01-02',
    options: () => [
      valued('--start <date>', 'the first day to forecast (the later half, up to 1,000 days)', date),
      options.strategy(),
      valued(
        '--refit-every <days>',
        'fit this often, in place of daily updates: far quicker',
        whole(1, 100_000),
      ).conflicts('strategy'),
      flag('--short', 'test a short position'),
      options.jobs(),
      ...input(),
      ...options.fitting(),
    ],
    load: async () => (await import('../commands/backtest')).backtest,
  },
  {
    usage: 'diagnose [file]',
    summary: "Test a model's residuals",
    example: 'diagnose --sample --model gjr',
    options: () => [...input(), ...options.fitting()],
    load: async () => (await import('../commands/diagnose')).diagnose,
  },
  {
    usage: 'simulate',
    summary: 'Print simulated returns in percent, one a line',
    example: 'simulate --omega 0.02 --alpha 0.1 --beta 0.88 --nu 6 --length 1000',
    options: simulation,
    load: async () => (await import('../commands/simulate')).simulate,
  },
  {
    usage: 'portfolio <positions>',
    summary: 'Give the risk of the books in a positions file',
    example: 'portfolio positions.csv --prices stocks.csv --prices rates.csv --currency EUR',
    options: portfolioOptions,
    load: async () => (await import('../commands/portfolio')).portfolio,
  },
];
