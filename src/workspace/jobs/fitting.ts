import { summarise } from '../../engine';
import { forecastNextDay } from '../../engine/sequential/rolling';
import { summariseInBrief } from '../../engine/summary/summarise';
import { assessFit } from '../../findings/assess';
import { fitHistory } from '../../findings/fit';
import { fitInstrument } from '../../findings/instrument';
import { jsonInFlags } from '../../findings/wording/flags';
import { answer } from '../instruments/answers';
import type { Jobs } from '../operations';
import type { JobControl } from '../pool/serve';
import type { HandlersOf } from './context';

type SeriesJob = Jobs['fit.series'];

function fitSeries(
  { history, selection, options, questions, brief }: SeriesJob['input'],
  { progress }: JobControl<SeriesJob['progress']>,
): SeriesJob['output'] {
  const report = ({ fraction }: SeriesJob['progress']): void => progress({ fraction });
  const fitted = fitHistory(history, selection, options, { follow: () => report });
  const fit = (brief ? summariseInBrief : summarise)(fitted.posterior, fitted.series);
  const { warnings } = assessFit({ ...fitted, warnings: fit.warnings });
  return { ...answer({ ...fit, warnings }, fitted, questions, report), posterior: fitted.posterior };
}

/** These are given their series, and need no store. */
export const fittingJobs: HandlersOf<'fit'> = {
  'fit.series': fitSeries,
  'fit.oneOfMany'(input, context) {
    const { result } = fitSeries(input, { ...context, progress: () => undefined });
    return input.brief ? result : jsonInFlags(result);
  },
  'fit.instrument': ({ history, options, selection }) => fitInstrument(history, options, selection),
  'fit.forecastDays': ({ posteriors, series, side }) =>
    posteriors.map((posterior) => forecastNextDay(posterior, series, side)),
};
