import { candidateOptions } from '../../engine';
import { modelLabel } from '../../engine/labels';
import type { Comparison } from '../../engine/comparison/types';
import { compareCandidates } from '../../workspace/parallel/compare';
import { readOneSeries } from '../input';
import { toFitOptions, type Invocation } from '../options/flags';
import { countingBar, print } from '../output';
import { seriesLine } from '../text/fit';
import { bullets, table, warningText, wrap } from '../text/layout';
import { fixed } from '../text/numbers';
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
  const { models, verdict } = await withWorkspace(
    invocation,
    (runner) => compareCandidates(runner, { series, candidates }, { onProgress }),
    cores,
  );
  const withDataWarnings = models.map((model) => ({ ...model, warnings: [...model.warnings, ...warnings] }));
  await print(flags.json, { models: withDataWarnings, verdict }, () => [
    seriesLine(models[0]),
    rankingTable(models),
    wrap(verdict),
    bullets('Warnings', [...warnings.map(warningText), ...modelWarnings(models)]),
  ]);
}

function rankingTable(models: Comparison['models']): string {
  return table(
    ['<Model', 'BIC', 'AIC', 'Log-likelihood', 'Log evidence', 'Probability', 'Next day, daily %', '<'],
    models.map((fit) => [
      modelLabel(fit.model),
      ...[fit.bic, fit.aic, fit.logLikelihood, fit.logEvidence].map((value) => fixed(value, 1)),
      `${fixed(100 * fit.probability, 1)}%`,
      fixed(fit.forecast.days[0].volatility.mean, 3),
      fit.converged ? '' : 'not converged',
    ]),
  );
}

/** A warning that every model has is given once. */
function modelWarnings(models: Comparison['models']): string[] {
  const common = (message: string): boolean =>
    models.every((fit) => fit.warnings.some((each) => each.message === message));
  const messages = models.flatMap((fit) =>
    fit.warnings.map(({ message }) => (common(message) ? message : `${modelLabel(fit.model)}: ${message}`)),
  );
  return [...new Set(messages)];
}
