import { FitError, InputError } from '../errors';
import { setting, words } from '../findings/words';
import { chooseFor, fitFirst, fitProblem, timed } from '../inference/fit';
import { isOutdated, upToDate } from '../inference/outdated';
import { createProblem } from '../inference/problem';
import { Flow } from '../inference/variational/flow';
import { usableObservations } from '../observations';
import { optionsOf } from '../options';
import type { Posterior, ReturnSeries, Strategy } from '../types';
import { arrivalOf, updateByUvb } from './uvb';

/** `auto` goes back to the whole likelihood after this many days, or a move of this many standard deviations. */
const REFRESH_DAYS = 20;
const SURPRISE = 4;

/**
 * Takes in the returns up to `count`, in one step. The earlier returns must be those that the posterior
 * was fitted to. `mcmc` and `mle` have nothing to update from and fit again; a refined fit needs the whole
 * likelihood for its weights, so it always takes Seq-SVB.
 */
export function updatePosterior(
  posterior: Posterior,
  series: ReturnSeries,
  strategy: Strategy = 'auto',
  count = series.values.length,
): Posterior {
  if (!['auto', 'uvb', 'seq'].includes(strategy)) {
    throw new InputError(
      'bad-option',
      words`${setting('strategy')} must be one of auto, uvb, seq, not ${strategy}.`,
    );
  }
  if (!(count >= posterior.count)) {
    const message = `${series.name} has ${count} returns, fewer than the ${posterior.count} of the fit to update. Fit it again.`;
    throw new InputError('series-mismatch', message);
  }
  if (isOutdated(posterior)) return upToDate({ ...posterior, count }, series);
  if (count === posterior.count && strategy !== 'seq') return posterior;
  const { method, refine } = posterior.method;
  return timed(() => {
    if (method === 'mcmc' || method === 'mle') return refit(posterior, series, count);
    if (strategy === 'seq' || refine) return updateBySeq(posterior, series, count);
    const arrival = arrivalOf(posterior, series, count);
    if (strategy === 'uvb') return updateByUvb(posterior, arrival);
    const due = posterior.daysSinceRefresh + count - posterior.count >= REFRESH_DAYS;
    const refresh = due || arrival.surprise > SURPRISE || !posterior.converged;
    return (
      (!refresh && ifConverged(() => updateByUvb(posterior, arrival))) ||
      updateBySeq(posterior, series, count)
    );
  });
}

/** Seq-SVB: the whole likelihood and the original prior, started from the last approximation. */
function updateBySeq(posterior: Posterior, series: ReturnSeries, count: number): Posterior {
  const { approximation, model, choice } = posterior;
  const observations = usableObservations(series, count);
  const chosen = chooseFor(model, observations, choice?.choseMean ?? false);
  const updated =
    chosen.model.mean === model.mean &&
    chosen.model.inputs?.join() === model.inputs?.join() &&
    ifConverged(() =>
      fitProblem(createProblem(posterior, observations, approximation.meanUnit), Flow.of(approximation)),
    );
  return updated ? { ...updated, ...chosen, step: 'seq' } : refit(posterior, series, count);
}

function refit(posterior: Posterior, series: ReturnSeries, count: number): Posterior {
  return { ...fitFirst(series, count, optionsOf(posterior)), step: 'refit' };
}

function ifConverged(attempt: () => Posterior): Posterior | null {
  try {
    const posterior = attempt();
    return posterior.converged ? posterior : null;
  } catch (error) {
    if (error instanceof FitError) return null;
    throw error;
  }
}
