import { resolve } from 'node:path';
import { change } from '../change';
import type { Invocation } from '../options/flags';
import { toReadOptions } from '../options/reading-flags';

export function relink(invocation: Invocation<{ replaceHistory?: boolean }>): Promise<void> {
  const { args, flags } = invocation;
  const link = { path: resolve(args[1]), seriesName: flags.series, readOptions: toReadOptions(flags) };
  return change(invocation, (workspace, { id }) =>
    workspace.call('instrument.relink', { id, ...link, replaceHistory: flags.replaceHistory }),
  );
}
