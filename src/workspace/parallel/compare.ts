import { FitError } from '../../engine/errors';
import type { Candidate, Comparison } from '../../engine/comparison/types';
import type { CallOptions } from '../pool/pool';
import type { Runner } from '../runner';
import type { ById, Jobs, Operations } from '../operations';

type Options = CallOptions<Operations['analysis.compare']['progress']>;

export async function compareInstrument(runner: Runner, { id }: ById, options: Options): Promise<Comparison> {
  return compareCandidates(
    runner,
    await runner.run('compare.plan', { id }, { signal: options.signal }),
    options,
  );
}

/**
 * Fits the candidates side by side, and then scores them out of sample; each is half of the progress.
 * One that diverges is left out of the ranking, and the verdict says so.
 */
export async function compareCandidates(
  runner: Runner,
  { series, candidates }: Jobs['compare.plan']['output'],
  { signal, onProgress }: Options,
): Promise<Comparison> {
  // Kept in the candidates' order, so that the result does not depend on which finished first.
  const fitted: (Candidate | undefined)[] = [];
  const diverged: FitError[] = [];
  const rank = (): Promise<Jobs['compare.rank']['output']> =>
    runner.run(
      'compare.rank',
      fitted.filter((candidate) => candidate !== undefined),
      { signal },
    );
  let finished = 0;
  let shown = 0;

  await Promise.all(
    candidates.map(async (options, index) => {
      try {
        fitted[index] = await runner.run('compare.candidate', { series, options }, { signal });
      } catch (error) {
        if (!(error instanceof FitError)) throw error;
        diverged.push(error);
      }
      const done = ++finished;
      if (!onProgress || done === diverged.length) return;
      const { comparison } = await rank();
      if (done < shown) return;
      shown = done;
      onProgress({ done, total: 2 * candidates.length, comparison });
    }),
  );

  if (diverged.length === candidates.length) throw diverged[0];
  const { comparison, toScore } = await rank();
  if (diverged.length > 0)
    comparison.verdict += ` ${diverged.length} of ${candidates.length} candidates could not be fitted: ${diverged[0].message}`;

  let scored = 0;
  const losses = await Promise.all(
    toScore.map(async (options) => {
      const result = await runner.run('compare.score', { series, options }, { signal });
      const done = candidates.length + Math.floor((candidates.length * ++scored) / toScore.length);
      onProgress?.({ done, total: 2 * candidates.length, comparison });
      return result;
    }),
  );
  return { ...comparison, record: await runner.run('compare.record', { series, losses }, { signal }) };
}
