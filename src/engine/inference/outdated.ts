import { note } from '../findings/words';
import { layoutOf } from '../models/layout';
import { optionsOf } from '../options';
import type { Posterior, ReturnSeries } from '../types';
import { fitFirst } from './fit';

export const OUTDATED_NOTE = note(
  'model-updated',
  'Auto has been fitted again, because this version learns more of the model from the data and gives wider, more reliable credible intervals. Figures may differ a little from those of the earlier version.',
);

/** Whether it is of the first `auto`, whose four weights have no meaning in today's coordinates. */
export function isOutdated({ model, approximation }: Posterior): boolean {
  return model.variance === 'auto' && approximation.location.length < layoutOf(model).size;
}

/** The posterior itself, or for an outdated one a new fit to the same days, whose findings say so. */
export function upToDate(posterior: Posterior, series: ReturnSeries): Posterior {
  if (!isOutdated(posterior)) return posterior;
  return {
    ...fitFirst(series, posterior.count, optionsOf(posterior)),
    step: 'refit',
    replacesOutdated: true,
  };
}
