import { fitPosterior, summarise } from '../../src/engine';
import { isWarning } from '../../src/engine/findings/words';
import type { FitOptions } from '../../src/engine/types';
import { assessFit } from '../../src/findings/assess';
import { toReturns } from '../../src/imports/returns';
import type { ImportedSeries, Selection } from '../../src/imports/types';
import { garchPrices, weekdays } from '../workspace/prices';

export const DAYS = 1000;
export const dates = weekdays(DAYS);
export const clean = garchPrices(DAYS);

export const history = (values: number[], rest: Partial<ImportedSeries> = {}): ImportedSeries => ({
  name: 'Acme',
  kind: 'price',
  unit: null,
  dates: dates.slice(0, values.length),
  values,
  warnings: [],
  ...rest,
});

/** The prices from day `from`, up to `to`, times a factor. */
export const scaled = (from: number, factor: number, to = Infinity, prices = clean) =>
  prices.map((price, day) => (day >= from && day < to ? price * factor : price));

export function pricesOf(returns: number[]) {
  let price = 100;
  return [price, ...returns.map((value) => (price *= Math.exp(value / 100)))];
}

/** The findings of a fit, the open warnings among them, and its one-day 99% VaR. */
export function judged(history: ImportedSeries, selection: Selection = {}, options: FitOptions = {}) {
  const series = toReturns(history, selection);
  const posterior = fitPosterior(series, { dist: 't', ...options });
  const fit = summarise(posterior, series, 1);
  const findings = assessFit({ history, selection, series, posterior, warnings: fit.warnings }).warnings;
  const risk = fit.risk.find(({ horizon, level }) => horizon === 1 && level === 0.99).var;
  return { findings, warnings: findings.filter(isWarning), risk };
}
