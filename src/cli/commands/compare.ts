import { candidateOptions } from '../../engine';
import { assessFit } from '../../findings/assess';
import { fitHistory } from '../../findings/fit';
import { compareCandidates } from '../../workspace/parallel/compare';
import { chooseSeries, prepare, readInput } from '../input';
import { toFitOptions, toSelection, type Invocation } from '../options/flags';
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
  const history = chooseSeries(await readInput(invocation), flags);
  const selection = toSelection(flags);
  const { series } = prepare(history, selection);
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
  // The data are judged by what they do to the winner's figures.
  const winner = fitHistory(history, selection, { ...models[0].model, seed: flags.seed });
  const { warnings } = assessFit({ ...winner, warnings: [] });
  const withDataWarnings = models.map((model) => ({ ...model, warnings: [...model.warnings, ...warnings] }));
  await print(flags.json, { models: withDataWarnings, record, verdict }, () => [
    seriesLine(models[0]),
    rankingText(models),
    wrap(verdict),
    ...recordText(record, models[0]),
    warningList([...warnings, ...modelFindings(models)]),
  ]);
}
