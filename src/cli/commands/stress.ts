import { InputError } from '../../engine/errors';
import type { Shock } from '../../engine/portfolio/types';
import { listNames } from '../../text';
import type { Workspace } from '../../workspace';
import type { BookId, OwnScenario } from '../../workspace/books/types';
import { bookNamed, withProgress } from '../books';
import type { Invocation } from '../options/flags';
import { print } from '../output';
import { table, wrap } from '../text/layout';
import { withWorkspace, ask } from '../workspace';

type Run = Invocation<{
  shock?: Shock[];
  holdOthers?: boolean;
  scenario?: { from: string; to: string };
  book?: string[];
}>;

async function chosenIds(run: Run, workspace: Workspace): Promise<BookId[] | undefined> {
  const rows = await workspace.call('book.list', null);
  return run.flags.book?.map((name) => bookNamed(run, rows, name).id);
}

function testOf({ shock, holdOthers, scenario }: Run['flags']): OwnScenario {
  if (shock && !scenario) return { kind: 'shock', shocks: shock, others: holdOthers ? 'still' : 'follow' };
  if (scenario && !shock && !holdOthers) return { kind: 'period', ...scenario };
  throw new InputError('bad-options', 'Give either --shock, perhaps with --hold-others, or --scenario.');
}

function described(test: OwnScenario): string {
  if (test.kind === 'period') return `${test.from}..${test.to}`;
  const moves = test.shocks
    .map(({ instrument, move, unit = '' }) => `${instrument}=${move}${unit}`)
    .join(',');
  return moves + (test.others === 'still' ? ', the rest still' : '');
}

export async function add(run: Run): Promise<void> {
  const test = { ...testOf(run.flags), name: run.args[0] };
  const books = await withWorkspace(run, async (workspace) =>
    workspace.call('stress.keep', { test, ids: await chosenIds(run, workspace) }, withProgress()),
  );
  await print(run.flags.json, { test, books }, () => [
    wrap(`${test.name} is kept with ${listNames(books)}. See it with: volcast book show NAME`),
  ]);
}

export async function list(run: Run): Promise<void> {
  const kept = await ask(run, 'stress.list', null);
  const rows = kept.map(({ test, books }) => [
    test.name ?? '',
    described(test),
    listNames(books) + (test.shared ? ' (shared)' : ''),
  ]);
  await print(run.flags.json, kept, () => [
    rows.length > 0
      ? table(['<Name', '<Stress test', '<Books'], rows)
      : 'No stress test is kept. Keep one with: volcast stress add NAME',
  ]);
}

export async function remove(run: Run): Promise<void> {
  const [name] = run.args;
  const books = await withWorkspace(run, async (workspace) =>
    workspace.call('stress.remove', { name, ids: await chosenIds(run, workspace) }, withProgress()),
  );
  await print(run.flags.json, { removed: name, books }, () => [
    wrap(`Removed ${name} from ${listNames(books)}.`),
  ]);
}
