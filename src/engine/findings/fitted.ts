import type { Forecast } from '../forecast/types';
import type { Estimate } from '../posterior/types';
import type { Posterior, ReturnSeries } from '../types';
import type { Warning } from './types';

/** A fit, as its checks see it. */
export interface CheckedFit {
  posterior: Posterior;
  series: ReturnSeries;
  /** The first `posterior.count` of the series. */
  returns: Float64Array;
  parameters: Record<string, Estimate>;
  forecast: Pick<Forecast, 'persistence'>;
}

/** Its message says what the finding means for the forecast. */
export type Check = (fitted: CheckedFit) => Warning | false;
