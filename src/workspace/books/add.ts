import { resolve } from 'node:path';
import { localDate } from '../../engine/calendar/days';
import { InputError } from '../../engine/errors';
import { instrumentsNeeded } from '../../engine/portfolio';
import type { PositionsFile } from '../../imports/positions/types';
import { toFailure } from '../failure';
import { nameKey } from '../names';
import { getBook, getBookFigures, listBooks, type StoredBook } from '../store/books';
import { listInstruments } from '../store/instruments';
import type { Store } from '../store/store';
import { changedChoices, freeName, givenName } from './choices';
import { computeBook, toBook, type Definition } from './compute';
import { EXAMPLE_CHOICES, EXAMPLE_NAME, EXAMPLE_POSITIONS, exampleMarkets, weekdaysTo } from './example';
import { bookIn, holdingsIn, readTable, tableOf, TYPED_LABEL } from './holdings';
import { workspaceMarket } from './market';
import { progressOf, type SlowContext } from './revise';
import { saveComputed } from './save';
import type { BookId, BookPreview, BookSource, NewBook, PositionsInput } from './types';

export function sourceOf(input: PositionsInput, file: PositionsFile, book: string): BookSource {
  const linked = input.kind === 'file' ? { ...input, path: resolve(input.path) } : input;
  return { ...linked, book: file.hasBookColumn ? book : null };
}

const chosenBooks = (file: PositionsFile, { book }: NewBook): PositionsFile['books'] =>
  book === undefined ? file.books : [bookIn(file, book)];

function linkedTo(store: Store, wanted: BookSource): StoredBook | undefined {
  if (wanted.kind !== 'file') return undefined;
  return listBooks(store).find(
    ({ source }) =>
      source.kind === 'file' &&
      source.path === wanted.path &&
      source.options.sheet === wanted.options.sheet &&
      nameKey(source.book ?? '') === nameKey(wanted.book ?? ''),
  );
}

/** A file that is linked already is read as it was, unless the request says how. */
function asLinked(store: Store, input: PositionsInput): PositionsInput {
  if (input.kind !== 'file' || Object.keys(input.options).length > 0) return input;
  const [options = {}] = listBooks(store).flatMap(({ source }) =>
    source.kind === 'file' && source.path === resolve(input.path) ? source.options : [],
  );
  return { ...input, options };
}

export async function previewBooks(store: Store, request: NewBook): Promise<BookPreview> {
  const { previewPositions } = await import('../../imports/positions');
  const { names } = workspaceMarket(store);
  const preview = await previewPositions(...tableOf(asLinked(store, request.positions), names));
  try {
    const choices = changedChoices(request);
    for (const { name, positions, source } of preview.file ? chosenBooks(preview.file, request) : [])
      instrumentsNeeded(toBook({ name, choices }, { positions, label: source }), names);
    return { ...preview, problem: null };
  } catch (error) {
    return { ...preview, problem: toFailure(error) };
  }
}

/** Under a name of its own, a file that is linked already makes a further book, as for another currency. */
export async function addBooks(context: SlowContext, request: NewBook): Promise<BookId[]> {
  const store = context.store();
  const market = workspaceMarket(store);
  const positions = asLinked(store, request.positions);
  const file = await readTable(positions, market.names);
  const books = chosenBooks(file, request);
  if (request.name !== undefined && books.length > 1) {
    const message = `${books[0].source} holds ${books.length} books, which keep the names in its Book column. To name one, add it alone.`;
    throw new InputError('several-books', message);
  }
  const given = request.name === undefined ? undefined : givenName(store, request.name);
  const progress = progressOf(context);
  const plans = books.map(({ name }, index) => {
    const source = sourceOf(positions, file, name);
    const book = given === undefined ? linkedTo(store, source) : undefined;
    const stored = book ? { book, figures: getBookFigures(store, book) } : null;
    const definition = {
      name: given ?? book?.name ?? (name === TYPED_LABEL ? 'My book' : name),
      source,
      choices: changedChoices(request, book?.choices),
    };
    const computed = computeBook(
      market,
      definition,
      holdingsIn(file, name),
      stored?.figures ?? null,
      (fraction) => progress((index + fraction) / books.length),
    );
    return { stored, definition, computed };
  });
  store.verify();
  await context.commit();
  return store.write(() =>
    plans.map(({ stored, definition, computed }) => {
      const name = stored?.book.name ?? freeName(store, definition.name);
      return saveComputed(store, stored, { ...definition, name }, computed).id;
    }),
  );
}

/** With two closes, so that it has a change to show. A workspace has one example at most. */
export async function addExample(context: SlowContext): Promise<BookId> {
  const store = context.store();
  const present = (): BookId | undefined =>
    listBooks(store).find(({ source }) => source.kind === 'example')?.id;
  const known = present();
  if (known !== undefined) return known;
  const [lastDate] = weekdaysTo(localDate(new Date()), 2);
  const { dayBefore, today } = exampleMarkets(lastDate);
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
  const first = computeBook(dayBefore, definition, holdings, null, progressOf(context));
  const figures = { ...first.figures, openRow: null };
  const second = computeBook(today, definition, holdings, figures, () => undefined);
  await context.commit();
  return store.write(() => {
    const meanwhile = present();
    if (meanwhile !== undefined) return meanwhile;
    const { id } = saveComputed(store, null, definition, first);
    return saveComputed(store, { book: getBook(store, id), figures }, definition, second).id;
  });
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
