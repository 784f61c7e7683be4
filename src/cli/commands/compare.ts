import { candidateOptions } from '../../engine';
import { compareCandidates } from '../../workspace/parallel/compare';
import { readOneSeries } from '../input';
import { toFitOptions, type Invocation } from '../options/flags';
import { countingBar, print } from '../output';
import { modelFindings, rankingText, recordText } from '../text/comparison';
import { seriesLine } from '../text/fit';
import { warningList, wrap } from '../text/layout';
import { coresFor, isSlowMethod } from '../threads';
import { withWorkspace } from '../workspace';

const RETURNS_PER_CORE = 15_000;

export async function compare(invocation: Invocation): Promise<void> {
  const { flags } = invocation;
  const candidates = candidateOptions(toFitOptions(flags));
  const { series, warnings } = await readOneSeries(invocation);
  const work = candidates.length * series.values.length;
  const cores = Math.min(
    candidates.length,
    coresFor(work, isSlowMethod(flags) ? 1 : RETURNS_PER_CORE, flags.jobs),
  );
  const onProgress = process.stderr.isTTY ? countingBar('Fitting') : undefined;
  // These jobs never open the store, so no workspace is created.
  const {
    models,
    verdict,
    record = null,
  } = await withWorkspace(
    invocation,
    (runner) => compareCandidates(runner, { series, candidates }, { onProgress }),
    cores,
  );
  const withDataWarnings = models.map((model) => ({ ...model, warnings: [...model.warnings, ...warnings] }));
  await print(flags.json, { models: withDataWarnings, record, verdict }, () => [
    seriesLine(models[0]),
    rankingText(models),
    wrap(verdict),
    ...recordText(record, models[0]),
    warningList([...warnings, ...modelFindings(models)]),
  ]);
}
