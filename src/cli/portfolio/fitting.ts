import type { Instrument } from '../../engine/portfolio/types';
import type { fitInstrument } from '../../findings/instrument';
import { toFailure } from '../../workspace/failure';
import { inlineSpawner } from '../../workspace/pool/inline';
import { Pool } from '../../workspace/pool/pool';
import type { Invocation } from '../options/flags';
import { progressBar } from '../output';
import { coresFor, threadSpawner } from '../threads';

export type InstrumentJob = Parameters<typeof fitInstrument>;

/** A core pays for its start with about so many prices to fit. */
const PRICES_PER_CORE = 25_000;

/** The series that the books do not need, among which a hedge is sought, are left out if they cannot be used. */
export async function fitInstruments(
  { needed, others }: Record<'needed' | 'others', string[]>,
  jobOf: (name: string) => InstrumentJob,
  { flags, workerScript }: Pick<Invocation, 'flags' | 'workerScript'>,
): Promise<Instrument[]> {
  const jobs = needed.map(jobOf);
  const prices =
    jobs.reduce((sum, [{ values }]) => sum + values.length, 0) *
    (1 + others.length / Math.max(1, jobs.length));
  const cores = coresFor(prices, PRICES_PER_CORE, flags.jobs);
  const spawn =
    cores > 1 ? threadSpawner(workerScript, 'fit') : inlineSpawner((await import('../fit-job')).serveFits);
  const pool = new Pool({ spawn, size: cores, reserved: 0 });
  const bar = progressBar('Fitting');
  let done = 0;
  const fit = (job: InstrumentJob): Promise<Instrument> =>
    pool
      .run('instrument', job, 'long')
      .finally(() => bar(++done / (needed.length + others.length))) as Promise<Instrument>;
  const fitIfUsable = async (name: string): Promise<Instrument[]> => {
    try {
      return [await fit(jobOf(name))];
    } catch (error) {
      if (toFailure(error).name === 'InputError') return [];
      throw error;
    }
  };
  try {
    return (await Promise.all([...jobs.map(fit), ...others.map(fitIfUsable)])).flat();
  } finally {
    pool.close();
  }
}
