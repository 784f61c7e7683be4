import { InputError } from '../../engine/errors';
import { recordedBacktest } from '../../engine/portfolio/ledger';
import type { PositionsOptions } from '../../imports/positions/types';
import type { Workspace } from '../../workspace';
import type { BookChanges, BookId, BookSource, PositionsInput } from '../../workspace/books/types';
import { DAYS_REMOVED_ARE_KEPT } from '../../workspace/safety/limits';
import { bookNamed, booksListed, currentBook, currentRows, withProgress } from '../books';
import { confirmRemoval } from '../dependants';
import { toContractSettings, type ContractFlags } from '../options/contracts';
import type { Invocation } from '../options/flags';
import { toFundChanges, type FundFlags } from '../options/fund';
import { given, orNull, picked } from '../options/given';
import { type PositionsFlags, READING_FLAGS } from '../options/positions';
import { print } from '../output';
import { bookRowsText, storedBookText } from '../text/books';
import { directoryOf, withWorkspace } from '../workspace';

interface BookFlags
  extends
    Pick<PositionsOptions, 'sheet' | 'decimal' | 'dateOrder'>,
    PositionsFlags,
    ContractFlags,
    FundFlags {
  name?: string;
  book?: string;
  column?: PositionsOptions['columns'];
  file?: string;
  fromInstruments?: boolean;
  example?: boolean;
  actual?: string;
  of?: string[];
}

type Run = Invocation<BookFlags>;

function changesOf(flags: BookFlags): BookChanges {
  const { name, book, currency, ratesAgainst, ratesInverted, actual, ...rest } = flags;
  const fund = toFundChanges(rest);
  return given({
    name,
    book,
    currency: orNull(currency),
    fund: Object.keys(fund).length > 0 ? fund : undefined,
    ratesAgainst: orNull(ratesAgainst),
    ratesInverted: ratesInverted ?? (ratesAgainst === undefined ? undefined : false),
    actual: orNull(actual),
    mappings: rest.map,
    skipUnknown: rest.skipUnknown,
    ...toContractSettings(rest),
  });
}

const readingOf = (flags: BookFlags): PositionsOptions =>
  given({ ...picked(flags, ['sheet', 'decimal', 'dateOrder', ...READING_FLAGS]), columns: flags.column });

async function heldPositions(workspace: Workspace): Promise<PositionsInput> {
  const text = await workspace.call('book.heldPositions', null);
  if (text !== null) return { kind: 'typed', text, options: {} };
  throw new InputError(
    'no-positions',
    'No instrument has a position. Give one with: volcast set NAME --position VALUE',
  );
}

async function membersNamed(run: Run, workspace: Workspace): Promise<BookId[] | undefined> {
  const rows = run.flags.of ? await workspace.call('book.list', null) : [];
  return run.flags.of?.flatMap((list) => booksListed(run, rows, list).map(({ id }) => id));
}

export async function add(run: Run): Promise<void> {
  const { flags } = run;
  const [path] = run.args;
  if ([path, flags.of, flags.fromInstruments, flags.example].filter(Boolean).length !== 1)
    throw new InputError(
      'bad-options',
      'Give one of a positions file, --of, --from-instruments and --example.',
    );
  const changes = changesOf(flags);
  const rows = await withWorkspace(run, async (workspace) => {
    if (flags.example) {
      const { id } = await workspace.call('book.addExample', null, withProgress());
      return [await workspace.call('book.set', { id, ...changes })];
    }
    const of = await membersNamed(run, workspace);
    if (of) {
      if (!flags.name)
        throw new InputError('bad-options', 'Give a book that is made of books a name, with --name.');
      return [await workspace.call('book.addFirm', { ...changes, name: flags.name, of }, withProgress())];
    }
    const positions = path
      ? ({ kind: 'file', path, options: readingOf(flags) } as const)
      : await heldPositions(workspace);
    return workspace.call('book.add', { ...changes, positions }, withProgress());
  });
  await print(flags.json, rows, () => bookRowsText(rows));
}

export async function list(run: Run): Promise<void> {
  const rows = await withWorkspace(run, (workspace) => currentRows(workspace));
  await print(run.flags.json, rows, () =>
    rows.length > 0
      ? bookRowsText(rows)
      : [`The workspace in ${directoryOf(run)} has no books. Link one with: volcast book add FILE`],
  );
}

export async function show(run: Invocation<{ asOf?: string; revision?: number }>): Promise<void> {
  const { json, asOf, revision } = run.flags;
  const [book, ledger] = await withWorkspace(run, async (workspace) => {
    const { id } = await currentBook(run, workspace);
    return [
      await workspace.call('book.detail', { id, asOf, revision }),
      await workspace.call('book.ledger', { id, asOf }),
    ] as const;
  });
  const { row, risk, source, choices, ownScenarios } = book;
  const { pnl = null, revisions = [], signOff = null, ...ofRun } = book.run ?? {};
  const record = {
    pnl,
    revisions,
    signOff,
    run: book.run && ofRun,
    record: recordedBacktest(ledger),
    ledger,
  };
  await print(json, { ...row, ...risk, ...book.fund, source, choices, ownScenarios, ...record }, () =>
    storedBookText(book, ledger),
  );
}

/** Another file starts from detection. The same file keeps how it was read, but for what is given. */
function changedPositions(source: BookSource, flags: BookFlags): PositionsInput | undefined {
  const reading = readingOf(flags);
  if (flags.file) return { kind: 'file', path: flags.file, options: reading };
  if (!('options' in source) || (Object.keys(reading).length === 0 && !flags.book)) return undefined;
  const options = {
    ...source.options,
    ...reading,
    columns: { ...source.options.columns, ...reading.columns },
  };
  return source.kind === 'file'
    ? { kind: 'file', path: source.path, options }
    : { kind: 'typed', text: source.text, options };
}

export async function set(run: Run): Promise<void> {
  const row = await withWorkspace(run, async (workspace) => {
    const { id } = bookNamed(run, await workspace.call('book.list', null));
    const { source } = await workspace.call('book.detail', { id });
    const [positions, of] = [changedPositions(source, run.flags), await membersNamed(run, workspace)];
    const changes = given({ ...changesOf(run.flags), positions, of });
    if (Object.keys(changes).length === 0)
      throw new InputError('bad-options', 'Give what to set, such as --limit, --currency, --name or --file.');
    return workspace.call('book.set', { id, ...changes }, withProgress());
  });
  await print(run.flags.json, row, () => bookRowsText([row]));
}

export async function remove(run: Invocation<{ yes?: boolean }>): Promise<void> {
  const name = await withWorkspace(run, async (workspace) => {
    const row = bookNamed(run, await workspace.call('book.list', null));
    await confirmRemoval(row.name, await workspace.call('book.dependants', { id: row.id }), run.flags.yes);
    await workspace.call('book.remove', { id: row.id });
    return row.name;
  });
  await print(run.flags.json, { removed: name }, () => [
    `Removed the book ${name} and its ledger. For ${DAYS_REMOVED_ARE_KEPT} days, volcast restore --removed NAME brings them back.`,
  ]);
}
