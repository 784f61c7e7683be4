import type { Instrument } from '../../engine/portfolio/types';
import type { FitOptions } from '../../engine/types';
import { inlineSpawner } from '../../workspace/pool/inline';
import { Pool } from '../../workspace/pool/pool';
import type { Invocation } from '../options/flags';
import { progressBar } from '../output';
import { coresFor, threadSpawner } from '../threads';
import type { Fitted, MarginJob } from './margin-job';

/** A core pays for its start with about so many returns to fit. */
const RETURNS_PER_CORE = 25_000;

/** Fits those that have no posterior, each with its own options. */
export async function fitAll(
  instruments: Instrument[],
  optionsOf: (instrument: Instrument) => FitOptions,
  { flags, workerScript }: Pick<Invocation, 'flags' | 'workerScript'>,
): Promise<Instrument[]> {
  const waiting = instruments.filter(({ posterior }) => !posterior);
  if (waiting.length === 0) return instruments;
  const returns = waiting.reduce((sum, { series }) => sum + series.values.length, 0);
  const cores = Math.min(waiting.length, coresFor(returns, RETURNS_PER_CORE, flags.jobs));
  const spawn =
    cores > 1 ? threadSpawner(workerScript, 'fit') : inlineSpawner((await import('../fit-job')).serveFits);
  const pool = new Pool({ spawn, size: cores, reserved: 0 });
  const bar = progressBar('Fitting');
  let done = 0;
  const fit = async (instrument: Instrument): Promise<Instrument> => {
    if (instrument.posterior) return instrument;
    const job: MarginJob = { series: instrument.series, options: optionsOf(instrument) };
    const fitted = (await pool.run('margin', job, 'long')) as Fitted;
    bar(++done / waiting.length);
    return {
      ...instrument,
      ...fitted,
      warnings: [...(fitted.warnings ?? []), ...(instrument.warnings ?? [])],
    };
  };
  try {
    return await Promise.all(instruments.map(fit));
  } finally {
    pool.close();
  }
}
