import { resolve } from 'node:path';
import { resolveOptions } from '../../engine';
import { plural } from '../../text';
import type { NewInstrument } from '../../workspace/types';
import { naming, statusOfMany, type ExitStatus } from '../exit';
import { checkExclusions, chooseSeries, readInput, refusals } from '../input';
import { toFitOptions, toSelection, type Invocation } from '../options/flags';
import { complain, countingBar, print } from '../output';
import { rowsText } from '../text/rows';
import { coresFor } from '../threads';
import { directoryOf, withWorkspace } from '../workspace';

const SERIES_PER_CORE = 5;

export async function add(invocation: Invocation<{ name?: string }>): Promise<ExitStatus> {
  const { args, flags } = invocation;
  const options = toFitOptions(flags);
  resolveOptions(options);
  const selection = toSelection(flags);
  const input = await readInput(invocation);
  const chosen = flags.all ? input.series : [chooseSeries(input, flags, ', or add them all with --all')];
  if (!flags.all) checkExclusions(chosen[0], selection);
  const instruments = chosen.map(({ name: seriesName }): NewInstrument => ({
    source: flags.sample
      ? { kind: 'sample' }
      : { kind: 'file', path: resolve(args[0]), seriesName, readOptions: input.choices },
    name: flags.name,
    selection,
    options,
  }));

  const outcomes = await withWorkspace(
    invocation,
    (workspace) => workspace.call('instrument.add', { instruments }, { onProgress: countingBar('Fitting') }),
    coresFor(instruments.length, SERIES_PER_CORE, flags.jobs),
  );
  const rows = outcomes.flatMap((outcome) => ('row' in outcome ? outcome.row : []));
  const failures = outcomes.flatMap((outcome) =>
    'error' in outcome ? naming(outcome.name, outcome.error) : [],
  );
  if (flags.all) failures.push(...refusals(input));
  if (rows.length > 0) {
    await print(flags.json, flags.all ? rows : rows[0], () => [
      `Added ${plural(rows.length, 'instrument')} to the workspace in ${directoryOf(invocation)}`,
      ...rowsText(rows),
    ]);
  }
  for (const { message } of failures) complain(message);
  return statusOfMany(rows.length, failures);
}
