import type { Instrument } from '../../engine/portfolio/types';
import { toFailure } from '../../workspace/failure';
import type { ToFit } from '../../workspace/operations/steps';
import type { Runner } from '../../workspace/runner';
import type { Invocation } from '../options/flags';
import { progressBar } from '../output';
import { coresFor } from '../threads';
import { withWorkspace } from '../workspace';

/** A core pays for its start with about so many prices to fit. */
const PRICES_PER_CORE = 25_000;

/** The series that the books do not need, among which a hedge is sought, are left out if they cannot be used. */
export async function fitInstruments(
  { needed, others }: Record<'needed' | 'others', string[]>,
  jobOf: (name: string) => ToFit,
  invocation: Pick<Invocation, 'flags' | 'workerScript'>,
): Promise<Instrument[]> {
  const jobs = needed.map(jobOf);
  const prices =
    jobs.reduce((sum, { history }) => sum + history.values.length, 0) *
    (1 + others.length / Math.max(1, jobs.length));
  const bar = progressBar('Fitting');
  let done = 0;
  const fitAll = async (runner: Runner): Promise<Instrument[]> => {
    const fit = (job: ToFit): Promise<Instrument> =>
      runner.run('fit.instrument', job).finally(() => bar(++done / (needed.length + others.length)));
    const fitIfUsable = async (name: string): Promise<Instrument[]> => {
      try {
        return [await fit(jobOf(name))];
      } catch (error) {
        if (toFailure(error).name === 'InputError') return [];
        throw error;
      }
    };
    return (await Promise.all([...jobs.map(fit), ...others.map(fitIfUsable)])).flat();
  };
  return withWorkspace(invocation, fitAll, coresFor(prices, PRICES_PER_CORE, invocation.flags.jobs));
}
