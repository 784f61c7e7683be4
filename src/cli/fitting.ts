import { fitPosterior, summarise } from '../engine';
import { summariseInBrief } from '../engine/summary/summarise';
import type { Fit } from '../engine/summary/types';
import type { FitProgress, Posterior, ReturnSeries } from '../engine/types';
import { assessFit } from '../findings/assess';
import { toReturns } from '../imports/returns';
import type { ImportedSeries } from '../imports/types';
import { checkExclusions } from './input';
import { toFitOptions, toSelection, type Flags } from './options/flags';

/** Fits a series as the flags ask, and judges its data by what they do to the figures. */
export function fitImported(
  history: ImportedSeries,
  flags: Flags,
  onProgress?: (progress: FitProgress) => void,
): { fit: Fit; posterior: Posterior; series: ReturnSeries } {
  const selection = toSelection(flags);
  checkExclusions(history, selection);
  const series = toReturns(history, selection);
  const posterior = fitPosterior(series, toFitOptions(flags), onProgress);
  const fit = (flags.json ? summarise : summariseInBrief)(posterior, series);
  const { warnings } = assessFit({ history, selection, series, posterior, warnings: fit.warnings });
  return { fit: { ...fit, warnings }, posterior, series };
}
