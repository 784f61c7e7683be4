import { fittedModel } from './fitted-model';
import type { Posterior, ReturnSeries } from '../types';
import { checkResiduals } from './checks';
import { newsImpactCurve } from './news-impact';
import { qqPlot } from './qq';
import type { Diagnostics } from './types';

/** Checks a model, at its estimate, against the returns that it was fitted to. */
export function diagnose(posterior: Posterior, series: ReturnSeries): Diagnostics {
  const fitted = fittedModel(posterior, series);
  return {
    tests: checkResiduals(fitted.residuals, posterior.model),
    qq: qqPlot(fitted),
    newsImpact: newsImpactCurve(fitted),
  };
}
