import { fittedModel } from './fitted-model';
import { marginOf } from '../forecast/margin';
import { unitsOf } from '../findings/units';
import type { Posterior, ReturnSeries } from '../types';
import { checkResiduals } from './checks';
import { newsImpactCurve } from './news-impact';
import { qqPlot } from './qq';
import type { Diagnostics } from './types';

/** Checks a model, at its estimate, against the returns that it was fitted to. */
export function diagnose(posterior: Posterior, series: ReturnSeries): Diagnostics {
  const fitted = fittedModel(posterior, series);
  const { means } = marginOf(posterior, series);
  const shocks = fitted.residuals.map((_, day) => series.values[day] - means[day]);
  return {
    tests: checkResiduals({ residuals: fitted.residuals, shocks }, posterior.model),
    qq: qqPlot(fitted),
    newsImpact: newsImpactCurve(fitted, unitsOf(series, posterior.count)),
  };
}
