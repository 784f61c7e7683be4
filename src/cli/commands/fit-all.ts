import { existsSync, statSync } from 'node:fs';
import { toFailure } from '../../workspace/failure';
import { inlineSpawner } from '../../workspace/pool/inline';
import { Pool } from '../../workspace/pool/pool';
import type { Failure } from '../../workspace/types';
import { naming, statusOfMany, type ExitStatus } from '../exit';
import type { FitJob } from '../fit-job';
import { readInput, refusals, type Input } from '../input';
import type { Flags, Invocation } from '../options/flags';
import { complain, print, progressBar, write } from '../output';
import { fitsText, type FitRow } from '../text/fits';
import { coresFor, isSlowMethod, threadSpawner } from '../threads';

/** About ten series of 1,000 prices. */
const BYTES_PER_CORE = 80_000;

type Outcome = { result: string | FitRow } | { failure: Failure };

export async function fitAll(invocation: Invocation): Promise<ExitStatus> {
  const { args, flags, workerScript } = invocation;
  // Judged by the file's size, so that the workers can start while it is being parsed.
  const bytes = args[0] && existsSync(args[0]) ? statSync(args[0]).size : 0;
  const cores = coresFor(bytes, isSlowMethod(flags) ? 1 : BYTES_PER_CORE, flags.jobs);
  const spawn =
    cores > 1 ? threadSpawner(workerScript, 'fit') : inlineSpawner((await import('../fit-job')).serveFits);
  const pool = new Pool({ spawn, size: cores, reserved: 0 });
  try {
    pool.warm(cores);
    const input = await readInput(invocation);
    return await printOutcomes(startFits(pool, input, flags), refusals(input), flags);
  } finally {
    pool.close();
  }
}

function startFits(pool: Pool, { series }: Input, flags: Flags): Promise<Outcome>[] {
  // JSON is printed as it comes, and a bar would be drawn into it.
  const bar = flags.json && process.stdout.isTTY ? undefined : progressBar('Fitting');
  let done = 0;
  return series.map((imported) =>
    pool
      .run('fit', { imported, flags } satisfies FitJob, 'long')
      .then(
        (result) => ({ result: result as string | FitRow }),
        (error) => ({ failure: naming(imported.name, toFailure(error)) }),
      )
      .finally(() => bar?.(++done / series.length)),
  );
}

/** Prints the fits in the file's order, and then why any series has none. */
async function printOutcomes(
  outcomes: Promise<Outcome>[],
  failures: Failure[],
  { json }: Flags,
): Promise<ExitStatus> {
  const rows: FitRow[] = [];
  let fitted = 0;
  for (let next = outcomes.shift(); next; next = outcomes.shift()) {
    const outcome = await next;
    if ('failure' in outcome) failures.push(outcome.failure);
    else if (typeof outcome.result === 'string') await write((fitted++ === 0 ? '[' : ',') + outcome.result);
    else fitted = rows.push(outcome.result);
  }
  if (fitted > 0) await (json ? write(']\n') : print(false, null, () => fitsText(rows)));
  for (const { message } of failures) complain(message);
  return statusOfMany(fitted, failures);
}
