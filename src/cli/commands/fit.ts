import { fitPosterior, resolveOptions, summarise } from '../../engine';
import type { ExitStatus } from '../exit';
import { checkDrawOptions, completeFit } from '../fit-result';
import { readOneSeries, refuseToOverwrite } from '../input';
import { toFitOptions, type Invocation } from '../options/flags';
import { print, progressBar } from '../output';
import { fitText } from '../text/fit';

export async function fit(invocation: Invocation): Promise<ExitStatus | undefined> {
  const { args, flags } = invocation;
  const options = toFitOptions(flags);
  resolveOptions(options);
  checkDrawOptions(flags);
  if (flags.all) return (await import('./fit-all')).fitAll(invocation);
  refuseToOverwrite(flags.draws, args);

  const { series, warnings } = await readOneSeries(invocation, ', or fit them all with --all');
  const bar = progressBar('Fitting');
  const posterior = fitPosterior(series, options, ({ fraction }) => bar(fraction));
  const summary = summarise(posterior, series);
  const result = await completeFit(
    { ...summary, warnings: [...summary.warnings, ...warnings] },
    posterior,
    series,
    flags,
  );
  await print(flags.json, result, () => fitText(result));
}
