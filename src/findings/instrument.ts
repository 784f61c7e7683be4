import { MessageError } from '../engine/errors';
import { resolveOptions } from '../engine/options';
import type { Instrument } from '../engine/portfolio/types';
import { reviewDay } from '../engine/summary/day';
import type { FitOptions } from '../engine/types';
import { pricesOf, toReturns } from '../imports/returns';
import type { ImportedSeries, Selection } from '../imports/types';
import { assessFit } from './assess';
import { fitHistory } from './fit';

/**
 * A series as a book takes it: fitted, by `auto` unless told otherwise, with its last price and its findings. One
 * that cannot be fitted can still be held, and carries the reason.
 */
export function fitInstrument(
  history: ImportedSeries,
  options: FitOptions = {},
  selection: Selection = {},
): Instrument {
  const model: FitOptions = { ...options, variance: options.variance ?? 'auto' };
  resolveOptions(model);
  const prices = pricesOf(history, selection);
  try {
    const { series, posterior } = fitHistory(history, selection, model);
    const { volatility, warnings } = reviewDay(posterior, series);
    const assessed = assessFit({ history, selection, series, posterior, warnings });
    return { series, ...prices, posterior, volatility, warnings: assessed.warnings };
  } catch (error) {
    if (!(error instanceof MessageError)) throw error;
    return { series: toReturns(history, selection), ...prices, posterior: null, failure: error.message };
  }
}
