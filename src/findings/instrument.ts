import { MessageError } from '../engine/errors';
import { warningsOf } from '../engine/findings';
import { centralEnsemble, wideEnsemble } from '../engine/forecast/ensemble';
import { longRunOf, nextVolatility } from '../engine/forecast/forecast';
import type { Band } from '../engine/forecast/types';
import { fitPosterior } from '../engine/inference/fit';
import { resolveOptions } from '../engine/options';
import type { Instrument } from '../engine/portfolio/types';
import { summariseParameters } from '../engine/posterior/parameters';
import { returnsOf } from '../engine/series';
import type { FitOptions, Posterior, ReturnSeries, Warning } from '../engine/types';
import { applySelection, toReturns } from '../imports/returns';
import type { ImportedSeries, Selection } from '../imports/types';
import { assessFit } from './assess';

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
  const series = toReturns(history, selection);
  const { dates, values } = applySelection(history, selection);
  const prices =
    history.kind === 'return' ? { last: null } : { last: values[values.length - 1], firstDate: dates?.[0] };
  try {
    const posterior = fitPosterior(series, model);
    const { volatility, warnings } = reviewOf(posterior, series);
    const assessed = assessFit({ history, selection, series, posterior, warnings });
    return { series, ...prices, posterior, volatility, warnings: assessed.warnings };
  } catch (error) {
    if (error instanceof MessageError) return { series, ...prices, posterior: null, failure: error.message };
    throw error;
  }
}

/** Of a fit's summary, the two parts that a book reads. The rest would cost as much as the fit. */
function reviewOf(posterior: Posterior, series: ReturnSeries): { volatility: Band; warnings: Warning[] } {
  const [wide, centre] = [wideEnsemble(posterior, series), centralEnsemble(posterior, series)];
  const forecast = longRunOf(posterior.method.method === 'mle' ? centre : wide);
  const parameters = summariseParameters(posterior);
  return {
    volatility: nextVolatility(wide, centre),
    warnings: warningsOf({ posterior, series, returns: returnsOf(series), parameters, forecast }),
  };
}
