import { statSync } from 'node:fs';
import { inFlags } from '../../findings/wording/flags';
import { plural } from '../../text';
import { type LoggedReport, mergedLog, type Run } from '../../workspace/run';
import { databasePath } from '../../workspace/store/folder';
import type { UpdateOutcome } from '../../workspace/types';
import { EXIT, type ExitStatus } from '../exit';
import type { Invocation } from '../options/flags';
import { complain, countingBar, print } from '../output';
import { bullets, sharedNotes, table, wrap } from '../text/layout';
import { instant } from '../text/run';
import { coresFor } from '../threads';
import { directoryOf, emptyWorkspace, findRows, withWorkspace } from '../workspace';

const INSTRUMENTS_PER_CORE = 25;
const BYTES_PER_INSTRUMENT = 30_000;
const RESULTS: UpdateOutcome['result'][] = ['updated', 'refitted', 'unchanged', 'failed'];

type Outcome = Pick<UpdateOutcome, 'name' | 'result' | 'message' | 'words' | 'alert'>;

/** Judged by the database's size, so that the workers start at once and this thread never loads the engine. */
function likelyCount(invocation: Invocation): number {
  try {
    return statSync(databasePath(directoryOf(invocation))).size / BYTES_PER_INSTRUMENT;
  } catch {
    return 0;
  }
}

export async function update(invocation: Invocation): Promise<ExitStatus> {
  const { args, flags } = invocation;
  const ids = args.length > 0 ? (await findRows(invocation, args)).map(({ id }) => id) : undefined;
  const request = { trigger: 'command-line', ids, strategy: flags.strategy } as const;
  const [run, stale] = await withWorkspace(
    invocation,
    async (workspace) =>
      [
        await workspace.call('workspace.update', request, { onProgress: countingBar('Updating') }),
        flags.json ? [] : await workspace.call('instrument.stale', { ids }),
      ] as const,
    coresFor(ids?.length ?? likelyCount(invocation), INSTRUMENTS_PER_CORE, flags.jobs),
  );

  const books = run.books ?? [];
  const outcomes: Outcome[] = [...run.outcomes, ...books];
  const isNews = ({ result }: Outcome): boolean => result !== 'unchanged' && result !== 'failed';
  await print(flags.json, run, () => [
    bullets(
      'Limits breached',
      books.flatMap(({ name, breaches }) => breaches.map((breach) => `${name}: ${breach}`)),
    ),
    bullets(
      'Alerts',
      run.outcomes.flatMap(({ alert }) => alert ?? []),
    ),
    outcomeTable('Book', books.filter(isNews)),
    outcomeTable('Instrument', run.outcomes.filter(isNews)),
    sharedNotes('Stale', stale),
    outcomes.length > 0
      ? `${tally('instrument', run.outcomes)} ${tally('book', books)}`.trim()
      : emptyWorkspace(invocation),
  ]);
  const failed = outcomes.filter(({ result }) => result === 'failed');
  for (const outcome of failed) complain(`${outcome.name} was not updated. ${inFlags(outcome)}`);
  return failed.length > 0 ? EXIT.failed : EXIT.done;
}

export async function runs(invocation: Invocation<{ limit?: number }>): Promise<void> {
  const { json, limit = 10 } = invocation.flags;
  const [updates, reports] = await withWorkspace(invocation, (workspace) =>
    Promise.all([workspace.call('runs.list', { limit }), workspace.call('reports.list', { limit })]),
  );
  const log = mergedLog(updates, reports, limit);
  await print(json, updates, () =>
    log.length > 0
      ? log.map((entry) => ('run' in entry ? runText(entry.run) : reportText(entry.report)))
      : ['No update has run yet.'],
  );
}

const reportText = ({ at, path, isWritten, fault }: LoggedReport): string =>
  wrap(`Report, ${instant(at)}: ${path}${isWritten ? '' : ' was not written'}. ${fault ?? ''}`.trim());

function runText(run: Run): string {
  const title = `Run ${run.id}, ${instant(run.startedAt)}, ${run.trigger}${run.endedAt ? '' : ', not finished'}`;
  const outcomes: Outcome[] = [
    ...(run.books ?? []).map((book) => ({ ...book, name: `The book ${book.name}` })),
    ...run.outcomes,
  ];
  const notable = outcomes.filter(({ result }) => result !== 'unchanged');
  if (notable.length === 0) return `${title}: nothing changed`;
  return bullets(
    title,
    notable.map((outcome) => `${outcome.name} ${outcome.result}: ${inFlags(outcome)}`),
  );
}

function outcomeTable(heading: string, outcomes: Outcome[]): string {
  if (outcomes.length === 0) return '';
  return table(
    [`<${heading}`, '<Result', '<'],
    outcomes.map((outcome) => [outcome.name, outcome.result, inFlags(outcome)]),
  );
}

function tally(noun: string, outcomes: Outcome[]): string {
  if (outcomes.length === 0) return '';
  const counts = RESULTS.map(
    (result) => [result, outcomes.filter((each) => each.result === result).length] as const,
  );
  const parts = counts.filter(([, count]) => count > 0).map(([result, count]) => `${count} ${result}`);
  return `${plural(outcomes.length, noun)}: ${parts.join(', ')}.`;
}
