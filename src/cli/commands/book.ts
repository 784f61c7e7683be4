import { InputError } from '../../engine/errors';
import type { PositionsOptions } from '../../imports/positions/types';
import { listNames } from '../../text';
import type { Workspace } from '../../workspace';
import type { BookChanges, BookRow, BookSource, PositionsInput } from '../../workspace/books/types';
import { nameKey } from '../../workspace/names';
import { DAYS_REMOVED_ARE_KEPT } from '../../workspace/safety/limits';
import { toContractSettings, type ContractFlags } from '../options/contracts';
import type { Invocation } from '../options/flags';
import { given } from '../options/given';
import { print, progressBar } from '../output';
import { bookRowsText, storedBookText } from '../text/books';
import { directoryOf, withWorkspace } from '../workspace';

interface BookFlags extends Pick<PositionsOptions, 'sheet' | 'decimal'>, ContractFlags {
  name?: string;
  book?: string;
  currency?: string;
  limit?: number | 'none';
  esLimit?: number | 'none';
  ratesAgainst?: string;
  ratesInverted?: boolean;
  column?: PositionsOptions['columns'];
  file?: string;
  fromInstruments?: boolean;
  example?: boolean;
}

type Run = Invocation<BookFlags>;

const orNull = <Value>(value: Value | 'none'): Value | null => (value === 'none' ? null : value);

function changesOf({
  name,
  book,
  currency,
  limit,
  esLimit,
  ratesAgainst,
  ratesInverted,
  ...rest
}: BookFlags): BookChanges {
  const limits = given({ var: orNull(limit), es: orNull(esLimit) });
  return given({
    name,
    book,
    currency: orNull(currency),
    limits: Object.keys(limits).length > 0 ? limits : undefined,
    ratesAgainst: orNull(ratesAgainst),
    ratesInverted: ratesInverted ?? (ratesAgainst === undefined ? undefined : false),
    ...toContractSettings(rest),
  });
}

const readingOf = ({ sheet, decimal, column: columns }: BookFlags): PositionsOptions =>
  given({ sheet, decimal, columns });

function withProgress(): { onProgress(step: { fraction: number }): void } {
  const draw = progressBar('Computing');
  return { onProgress: ({ fraction }) => draw(fraction) };
}

/** The list, after working out again each book whose instruments have changed since. */
async function currentRows(
  workspace: Workspace,
  isWanted: (row: BookRow) => boolean = () => true,
): Promise<BookRow[]> {
  const rows = await workspace.call('book.list', null);
  const outdated = rows.filter((row) => row.outdated && isWanted(row));
  for (const { id } of outdated) await workspace.call('book.refresh', { id }, withProgress());
  return outdated.length > 0 ? workspace.call('book.list', null) : rows;
}

const isNamedIn =
  ({ args }: Run) =>
  (row: BookRow): boolean =>
    nameKey(row.name) === nameKey(args[0]);

function named(run: Run, rows: BookRow[]): BookRow {
  const row = rows.find(isNamedIn(run));
  if (row) return row;
  const names = listNames(
    rows.map(({ name }) => name),
    { shown: 12, quoted: true },
  );
  const held = rows.length > 0 ? `It holds ${names}.` : 'Link one with: volcast book add FILE';
  throw new InputError(
    'no-such-book',
    `The workspace in ${directoryOf(run)} has no book "${run.args[0]}". ${held}`,
  );
}

async function heldPositions(workspace: Workspace): Promise<PositionsInput> {
  const text = await workspace.call('book.heldPositions', null);
  if (text !== null) return { kind: 'typed', text, options: {} };
  throw new InputError(
    'no-positions',
    'No instrument has a position. Give one with: volcast set NAME --position VALUE',
  );
}

export async function add(run: Run): Promise<void> {
  const { flags } = run;
  const [path] = run.args;
  if ([path, flags.fromInstruments, flags.example].filter(Boolean).length !== 1)
    throw new InputError('bad-options', 'Give one of a positions file, --from-instruments and --example.');
  const changes = changesOf(flags);
  const rows = await withWorkspace(run, async (workspace) => {
    if (flags.example) {
      const { id } = await workspace.call('book.addExample', null, withProgress());
      return [await workspace.call('book.set', { id, ...changes })];
    }
    const positions = path
      ? ({ kind: 'file', path, options: readingOf(flags) } as const)
      : await heldPositions(workspace);
    return workspace.call('book.add', { ...changes, positions }, withProgress());
  });
  await print(flags.json, rows, () => bookRowsText(rows));
}

export async function list(run: Run): Promise<void> {
  const rows = await withWorkspace(run, currentRows);
  await print(run.flags.json, rows, () =>
    rows.length > 0
      ? bookRowsText(rows)
      : [`The workspace in ${directoryOf(run)} has no books. Link one with: volcast book add FILE`],
  );
}

export async function show(run: Run): Promise<void> {
  const [book, ledger] = await withWorkspace(run, async (workspace) => {
    const { id } = named(run, await currentRows(workspace, isNamedIn(run)));
    return [
      await workspace.call('book.detail', { id }),
      await workspace.call('book.ledger', { id }),
    ] as const;
  });
  const { row, risk, source, choices, ownScenarios } = book;
  await print(run.flags.json, { ...row, ...risk, source, choices, ownScenarios, ledger }, () =>
    storedBookText(book, ledger),
  );
}

/** Another file starts from detection. The same file keeps how it was read, but for what is given. */
function changedPositions(source: BookSource, flags: BookFlags): PositionsInput | undefined {
  const reading = readingOf(flags);
  if (flags.file) return { kind: 'file', path: flags.file, options: reading };
  if (source.kind === 'example' || (Object.keys(reading).length === 0 && !flags.book)) return undefined;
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
    const { id } = named(run, await workspace.call('book.list', null));
    const { source } = await workspace.call('book.detail', { id });
    const changes = given({ ...changesOf(run.flags), positions: changedPositions(source, run.flags) });
    if (Object.keys(changes).length === 0)
      throw new InputError('bad-options', 'Give what to set, such as --limit, --currency, --name or --file.');
    return workspace.call('book.set', { id, ...changes }, withProgress());
  });
  await print(run.flags.json, row, () => bookRowsText([row]));
}

export async function remove(run: Run): Promise<void> {
  const name = await withWorkspace(run, async (workspace) => {
    const row = named(run, await workspace.call('book.list', null));
    await workspace.call('book.remove', { id: row.id });
    return row.name;
  });
  await print(run.flags.json, { removed: name }, () => [
    `Removed the book ${name} and its ledger. For ${DAYS_REMOVED_ARE_KEPT} days, volcast restore --removed NAME brings them back.`,
  ]);
}
