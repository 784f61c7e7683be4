import { resolveOptions } from '../../engine/options';
import type { ExitStatus } from '../exit';
import { checkDrawOptions, toFitOptions, type Invocation } from '../options/flags';

/** Loads no numerics itself: with --all, only the workers need them. */
export async function fit(invocation: Invocation): Promise<ExitStatus | undefined> {
  const { flags } = invocation;
  resolveOptions(toFitOptions(flags));
  checkDrawOptions(flags);
  if (flags.all) return (await import('./fit-all')).fitAll(invocation);
  await (await import('./fit-one')).fitOne(invocation);
}
