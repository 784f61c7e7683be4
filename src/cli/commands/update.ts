import { plural } from '../../text';
import type { Run, UpdateOutcome } from '../../workspace/types';
import { EXIT, type ExitStatus } from '../exit';
import type { Invocation } from '../options/flags';
import { complain, countingBar, print } from '../output';
import { bullets, sharedNotes, table } from '../text/layout';
import { coresFor } from '../threads';
import { emptyWorkspace, findRows, withWorkspace } from '../workspace';

const INSTRUMENTS_PER_CORE = 10;
const RESULTS: UpdateOutcome['result'][] = ['updated', 'refitted', 'unchanged', 'failed'];

export async function update(invocation: Invocation): Promise<ExitStatus> {
  const { args, flags } = invocation;
  const ids = (await findRows(invocation, args)).map(({ id }) => id);
  const request = { trigger: 'command-line', ids, strategy: flags.strategy } as const;
  const [run, rows] = await withWorkspace(
    invocation,
    async (workspace) =>
      [
        await workspace.call('workspace.update', request, { onProgress: countingBar('Updating') }),
        await workspace.call('instrument.list', null),
      ] as const,
    coresFor(ids.length, INSTRUMENTS_PER_CORE, flags.jobs),
  );

  const stale = rows.filter(({ id, status }) => status === 'stale' && ids.includes(id));
  await print(flags.json, run, () => [
    outcomeTable(run.outcomes.filter(({ result }) => result !== 'unchanged' && result !== 'failed')),
    bullets(
      'Alerts',
      run.outcomes.flatMap(({ alert }) => alert ?? []),
    ),
    sharedNotes(
      'Stale',
      stale.map(({ name, statusReason }) => ({ name, message: statusReason ?? '' })),
    ),
    ids.length > 0 ? `${tally(run)}.` : emptyWorkspace(invocation),
  ]);
  const failed = run.outcomes.filter(({ result }) => result === 'failed');
  for (const { name, message } of failed) complain(`${name} was not updated. ${message}`);
  return failed.length > 0 ? EXIT.failed : EXIT.done;
}

export async function runs(invocation: Invocation<{ limit?: number }>): Promise<void> {
  const { json, limit = 10 } = invocation.flags;
  const log = await withWorkspace(invocation, (workspace) => workspace.call('runs.list', { limit }));
  await print(json, log, () => (log.length > 0 ? log.map(runText) : ['No update has run yet.']));
}

function runText(run: Run): string {
  const title = `Run ${run.id}, ${run.startedAt.slice(0, 19).replace('T', ' ')} UTC, ${run.trigger}${run.endedAt ? '' : ', not finished'}`;
  const notable = run.outcomes.filter(({ result }) => result !== 'unchanged');
  if (notable.length === 0) return `${title}: nothing changed`;
  return bullets(
    title,
    notable.map(({ name, result, message }) => `${name} ${result}: ${message}`),
  );
}

function outcomeTable(outcomes: UpdateOutcome[]): string {
  if (outcomes.length === 0) return '';
  return table(
    ['<Instrument', '<Result', '<'],
    outcomes.map(({ name, result, message }) => [name, result, message]),
  );
}

function tally({ outcomes }: Run): string {
  const counts = RESULTS.map(
    (result) => [result, outcomes.filter((each) => each.result === result).length] as const,
  );
  const parts = counts.filter(([, count]) => count > 0).map(([result, count]) => `${count} ${result}`);
  return `${plural(outcomes.length, 'instrument')}: ${parts.join(', ')}`;
}
