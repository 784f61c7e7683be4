import { completeFit } from '../fit-result';
import { fitImported } from '../fitting';
import { chooseSeries, readInput, refuseToOverwrite } from '../input';
import type { Invocation } from '../options/flags';
import { print, progressBar } from '../output';
import { fitText } from '../text/fit';

export async function fitOne(invocation: Invocation): Promise<void> {
  const { args, flags } = invocation;
  refuseToOverwrite(flags.draws, args);
  const imported = chooseSeries(await readInput(invocation), flags, ', or fit them all with --all');
  const bar = progressBar('Fitting');
  const { fit, posterior, series } = fitImported(imported, flags, ({ fraction }) => bar(fraction));
  const result = await completeFit(fit, posterior, series, flags);
  await print(flags.json, result, () => fitText(result));
}
