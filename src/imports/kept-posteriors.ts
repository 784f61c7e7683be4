// A program keeps a posterior, and brings it back with a series that it has read anew. By then `toReturns`
// may leave out days that the posterior counted: the first of a suspension, or any flat day if the
// posterior is of version 0.1. These forms of the library's functions keep the two in step.
import * as engine from '../engine';
import { upToDate } from '../engine/inference/outdated';
import type { Posterior, ReturnSeries } from '../engine/types';
import { findFlatDays } from './flat-days';
import { allSteps, toReturns as tradedReturns } from './returns';

interface TradedSeries extends ReturnSeries {
  /** The flat days that were left out, each with the index of the return that follows it. */
  untraded?: { before: number; date: string | null }[];
}

interface KeptPosterior extends Posterior {
  /** How many flat days its series had left out. */
  untraded?: number;
}

export const toReturns: typeof tradedReturns = (series, selection = {}): TradedSeries => {
  const traded = tradedReturns(series, selection);
  const steps = allSteps(series, selection);
  if (steps.values.length === traded.values.length) return traded;
  const untraded: TradedSeries['untraded'] = [];
  findFlatDays(steps)?.isFlat.forEach((isFlat, step) => {
    if (isFlat) untraded.push({ before: step - untraded.length, date: steps.dates?.[step] ?? null });
  });
  return { ...traded, untraded };
};

/** The series with the flat days that the posterior counted. The same object if it counted none. */
function asFitted({ count, untraded: skipped = 0 }: KeptPosterior, series: TradedSeries): ReturnSeries {
  const { untraded = [], ...plain } = series;
  const counted = untraded.slice(skipped);
  if (!(counted[0]?.before < count)) return series;
  const [values, dates] = [[...series.values], series.dates && [...series.dates]];
  for (const { before, date } of counted.toReversed()) {
    if (before > series.values.length) continue;
    values.splice(before, 0, 0);
    dates?.splice(before, 0, date ?? '');
  }
  return { ...plain, values, dates };
}

function marked(posterior: Posterior, { untraded = [] }: TradedSeries): KeptPosterior {
  const count = untraded.filter(({ before }) => before <= posterior.count).length;
  return count > 0 ? { ...posterior, untraded: count } : posterior;
}

export const fitPosterior: typeof engine.fitPosterior = (series, ...rest) =>
  marked(engine.fitPosterior(series, ...rest), series);

/** Fits again if the posterior counted days that are now left out, since its earlier returns have changed. */
export const updatePosterior: typeof engine.updatePosterior = (posterior, series, strategy, count) => {
  if (asFitted(posterior, series) === series)
    return marked(engine.updatePosterior(posterior, series, strategy, count), series);
  const head = {
    ...series,
    values: series.values.slice(0, count),
    dates: series.dates?.slice(0, count) ?? null,
  };
  return { ...fitPosterior(head, engine.optionsOf(posterior)), step: 'refit' };
};

/** For a function that reads a posterior: it is given the returns that the posterior was fitted to, and never an outdated one. */
export function onFittedDays<Rest extends unknown[], Result>(
  read: (posterior: Posterior, series: ReturnSeries, ...rest: Rest) => Result,
): (posterior: Posterior, series: ReturnSeries, ...rest: Rest) => Result {
  return (posterior, series, ...rest) => {
    const fitted = asFitted(posterior, series);
    return read(upToDate(posterior, fitted), fitted, ...rest);
  };
}
