import { fitPosterior, summarise } from '../../engine';
import { MessageError } from '../../engine/errors';
import type { Instrument } from '../../engine/portfolio/types';
import type { FitOptions, ReturnSeries } from '../../engine/types';

export interface MarginJob {
  series: ReturnSeries;
  options: FitOptions;
}

export type Fitted = Pick<Instrument, 'posterior' | 'failure' | 'volatility' | 'warnings'>;

/** The fit of one series of a book. One that cannot be fitted stays in the book, with the reason. */
export function fitMargin({ series, options }: MarginJob): Fitted {
  try {
    const posterior = fitPosterior(series, options);
    const { forecast, warnings } = summarise(posterior, series, 1);
    return { posterior, volatility: forecast.days[0].volatility, warnings };
  } catch (error) {
    if (error instanceof MessageError) return { posterior: null, failure: error.message };
    throw error;
  }
}
