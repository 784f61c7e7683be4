import { basename } from 'node:path';
import { localDate } from '../../engine/calendar/days';
import { InputError } from '../../engine/errors';
import type { PositionsFile } from '../../imports/positions/types';
import { plural, nameKey } from '../../text';
import { WorkError } from '../failure';
import { isRunOfFiles, pathIdentity } from '../sources/listing';
import { countBooks, getBookFigures, listBooks, type StoredBook } from '../store/books';
import { listInstruments } from '../store/instruments';
import type { Store } from '../store/store';
import { readLinkedActuals } from './actuals';
import { calculate } from './calculate';
import { changedChoices, freeName, givenName, startingChoices } from './choices';
import { MOST_BOOKS } from './defaults';
import type { Definition } from './definition';
import { EXAMPLE_CHOICES, EXAMPLE_NAME, EXAMPLE_POSITIONS, exampleMarket, weekdaysTo } from './example';
import { chosenMembers, firstCommonClose, inheritedChoices } from './firm';
import { TYPED_LABEL } from './holdings';
import { located, planTable, sourceOf } from './link';
import { saveMappingChanges, withMappingChanges } from './mappings';
import { workspaceMarket } from './market';
import { chosenBooks, previewTable } from './preview';
import { newestTable, Tables } from './reading';
import { EMPTY_RECORD } from './record/closes';
import { entryOf } from './record/timeline';
import { contentHash } from './refresh';
import { progressOf, type SlowContext } from './revise';
import { saveCalculated } from './save';
import type { BookId, BookOutcome, BookPreview, BookSource, NewBook, NewFirm, PositionsInput } from './types';

const MOST_ATTEMPTS = 5;

const isSameFile = (a: string, b: string): boolean => a === b || pathIdentity(a) === pathIdentity(b);

function linkedTo(books: StoredBook[], wanted: BookSource): StoredBook | undefined {
  if (wanted.kind !== 'file') return undefined;
  return books.find(
    ({ source }) =>
      source.kind === 'file' &&
      isSameFile(source.path, wanted.path) &&
      source.options.sheet === wanted.options.sheet &&
      nameKey(source.book ?? '') === nameKey(wanted.book ?? ''),
  );
}

/** A file that is linked already is read as it was, unless the request says how. */
function asLinked(store: Store, given: PositionsInput): PositionsInput {
  const input = located(given);
  if (input.kind !== 'file' || Object.keys(input.options).length > 0) return input;
  const [options = {}] = listBooks(store).flatMap(({ source }) =>
    source.kind === 'file' && isSameFile(source.path, input.path) ? source.options : [],
  );
  return { ...input, options };
}

export const previewBooks = (store: Store, request: NewBook): Promise<BookPreview> =>
  previewTable(workspaceMarket(store), newestTable(asLinked(store, request.positions)), request);

function checkRoom(store: Store, added: number): void {
  const count = store.read(() => countBooks(store));
  if (added === 0 || count + added <= MOST_BOOKS) return;
  throw new InputError(
    'too-many-books',
    `A workspace holds at most ${MOST_BOOKS} books, and this one has ${count}, so ${plural(added, 'book')} cannot be added. Make them the groups of one book, with a Group column in place of the Book column, or use another workspace.`,
  );
}

/** A run of dated files is named after what their names share. */
function defaultName(input: PositionsInput, file: PositionsFile, name: string): string {
  if (name === TYPED_LABEL) return 'My book';
  if (file.hasBookColumn || input.kind !== 'file' || !isRunOfFiles(input.path)) return name;
  return (
    basename(input.path)
      .replace(/\.\w+$/, '')
      .replace(/[-_. ]*[*?][-_. *?]*/g, ' ')
      .trim() || 'Book'
  );
}

/** Null if another process has meanwhile added or changed one of the books. */
async function tryToAdd(context: SlowContext, request: NewBook): Promise<BookId[] | null> {
  const store = context.store();
  const market = withMappingChanges(workspaceMarket(store), request);
  const tables = new Tables(market.knownNames);
  const positions = asLinked(store, request.positions);
  const file = await tables.of(newestTable(positions));
  const books = chosenBooks(file, request);
  if (request.name !== undefined && books.length > 1) {
    const message = `${books[0].source} holds ${books.length} books, which keep the names in its Book column. To name one, add it alone.`;
    throw new InputError('several-books', message);
  }
  const sources = books.map(({ name }) => sourceOf(positions, file, name));
  const given = (): string | undefined =>
    request.name === undefined ? undefined : givenName(store, request.name);
  const linked = (): (StoredBook | undefined)[] => {
    const all = given() === undefined ? listBooks(store) : [];
    const found = sources.map((source) => linkedTo(all, source));
    checkRoom(store, found.filter((book) => !book).length);
    return found;
  };
  const known = linked();
  const progress = progressOf(context);
  const plans: { save(): BookOutcome }[] = [];
  for (const [index, source] of sources.entries()) {
    const book = known[index];
    const stored = book ? { book, figures: getBookFigures(store, book) } : null;
    const name = given() ?? book?.name ?? defaultName(positions, file, books[index].name);
    const onProgress = (fraction: number): void => progress((index + fraction) / books.length);
    const changes = { ...request, positions: undefined };
    const definition = {
      name,
      source,
      choices: changedChoices(request, book?.choices ?? startingChoices(store)),
    };
    plans.push(await planTable({ store, market, stored, tables, changes, onProgress }, definition));
  }
  store.verify();
  await context.commit();
  return store.write(() => {
    const isAsRead = linked().every((book, index) => book?.revision === known[index]?.revision);
    if (!isAsRead) return null;
    saveMappingChanges(store, market, request);
    return plans.map((plan) => plan.save().id);
  });
}

/** Under a name of its own, a file that is linked already makes a further book, as for another currency. */
export async function addBooks(context: SlowContext, request: NewBook): Promise<BookId[]> {
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const ids = await tryToAdd(context, request);
    if (ids) return ids;
    context.committed();
  }
  throw new WorkError(
    'book-busy',
    'Another program keeps changing these books. Try again when it has finished.',
  );
}

/** Its record starts at the first close at which all its books have a run. */
export async function addFirm(context: SlowContext, request: NewFirm): Promise<BookId> {
  const store = context.store();
  const check = (): string => {
    checkRoom(store, 1);
    return givenName(store, request.name);
  };
  const members = chosenMembers(store, request.of);
  const definition: Definition = {
    name: check(),
    source: {
      kind: 'books',
      members: members.map(({ id }) => id),
      since: store.read(() => firstCommonClose(store, members)),
    },
    choices: changedChoices({ ...inheritedChoices(members), ...request }, startingChoices(store)),
  };
  const actualRows = await readLinkedActuals(definition);
  const market = withMappingChanges(workspaceMarket(store), request);
  const calculated = calculate({
    ...{ store, definition, actualRows, market, onProgress: progressOf(context) },
    ...{ stored: null, record: EMPTY_RECORD, reading: null },
  });
  const contents = { positions: null, actual: contentHash(actualRows) };
  store.verify();
  await context.commit();
  return store.write(() => {
    check();
    saveMappingChanges(store, market, request);
    return saveCalculated(store, null, null, calculated, { fileFailure: null, contents }).id;
  });
}

/** With two closes, so that it has a change to show. A workspace has one example at most. */
export async function addExample(context: SlowContext): Promise<BookId> {
  const store = context.store();
  const present = (): BookId | undefined =>
    listBooks(store).find(({ source }) => source.kind === 'example')?.id;
  const known = present();
  if (known !== undefined) return known;
  const [dayBefore, lastDate] = weekdaysTo(localDate(new Date()), 3);
  const definition: Definition = {
    name: freeName(store, EXAMPLE_NAME),
    source: { kind: 'example', lastDate },
    choices: changedChoices(EXAMPLE_CHOICES),
  };
  const holdings = {
    positions: EXAMPLE_POSITIONS,
    label: EXAMPLE_NAME,
    endsInNumber: false,
    otherBooks: [],
    warnings: [],
  };
  const positions = [entryOf(dayBefore, holdings, false)];
  const calculated = calculate({
    ...{ store, definition, market: exampleMarket(lastDate), onProgress: progressOf(context) },
    ...{ stored: null, record: { ...EMPTY_RECORD, log: positions }, reading: null, actualRows: null },
  });
  await context.commit();
  return store.write(
    () =>
      present() ?? saveCalculated(store, null, null, { ...calculated, positions }, { fileFailure: null }).id,
  );
}

/** The positions that are set on instruments, as the lines of a positions table. */
export function heldPositions(store: Store): string | null {
  const cell = (text: string): string => (/[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const lines = listInstruments(store).flatMap(({ name, position, summary }) => {
    if (!position) return [];
    const signed = position.side === 'short' ? -position.value : position.value;
    const sizes = position.dv01
      ? ['', '', position.dv01]
      : summary.levelUnit
        ? ['', signed, '']
        : [signed, '', ''];
    return [cell(name), ...sizes, cell(position.currency)].join(',');
  });
  return lines.length === 0 ? null : ['Instrument,Value,Quantity,DV01,Currency', ...lines].join('\n');
}
