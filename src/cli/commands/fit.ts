import { resolveOptions } from '../../engine/options';
import type { ExitStatus } from '../exit';
import { toFitJob, toQuestions, withDraws } from '../fitting';
import { chooseSeries, readInput } from '../input';
import { checkDrawOptions, toFitOptions, type Invocation } from '../options/flags';
import { print, progressBar } from '../output';
import { fitText } from '../text/fit';
import { withWorkspace } from '../workspace';

export async function fit(invocation: Invocation): Promise<ExitStatus | undefined> {
  const { args, flags } = invocation;
  resolveOptions(toFitOptions(flags));
  checkDrawOptions(flags);
  if (flags.all) return (await import('./fit-all')).fitAll(invocation);

  const history = chooseSeries(await readInput(invocation), flags, ', or fit them all with --all');
  const job = toFitJob(history, flags, toQuestions(flags));
  const bar = progressBar('Fitting');
  const { result } = await withWorkspace(invocation, (runner) =>
    withDraws(runner, flags, args, () =>
      runner.run('fit.series', job, { onProgress: ({ fraction }) => bar(fraction) }),
    ),
  );
  await print(flags.json, result, () => fitText(result));
}
