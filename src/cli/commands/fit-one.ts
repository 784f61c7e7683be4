import { fitPosterior, summarise } from '../../engine';
import { completeFit } from '../fit-result';
import { readOneSeries, refuseToOverwrite } from '../input';
import { toFitOptions, type Invocation } from '../options/flags';
import { print, progressBar } from '../output';
import { fitText } from '../text/fit';

export async function fitOne(invocation: Invocation): Promise<void> {
  const { args, flags } = invocation;
  refuseToOverwrite(flags.draws, args);

  const { series, warnings } = await readOneSeries(invocation, ', or fit them all with --all');
  const bar = progressBar('Fitting');
  const posterior = fitPosterior(series, toFitOptions(flags), ({ fraction }) => bar(fraction));
  const summary = summarise(posterior, series);
  const result = await completeFit(
    { ...summary, warnings: [...summary.warnings, ...warnings] },
    posterior,
    series,
    flags,
  );
  await print(flags.json, result, () => fitText(result));
}
