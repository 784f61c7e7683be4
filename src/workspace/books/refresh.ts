import type { ActualRow } from '../../imports/actuals';
import { findBook, getBook, type BookCheck, type Holdings, type StoredBook } from '../store/books';
import { hashOf } from '../store/price-columns';
import type { Store } from '../store/store';
import { readLinkedActuals } from './actuals';
import { calculate, type Calculated } from './calculate';
import type { Definition } from './definition';
import { causeOf } from './fault';
import { succeeding } from './holdings';
import { workspaceMarket } from './market';
import { readBook, tablesIn, type Tables } from './reading';
import { loadRecord, type StoredRecord } from './record/closes';
import { datedChanges, positionsHash, timelineOf, type Reading } from './record/timeline';
import { progressOf, reviseBook, type Loaded, type Plan, type SlowContext } from './revise';
import { outcomeOf, saveCalculated, saveWithoutFigures } from './save';
import { isOutdated, stampOf } from './stamp';
import type { BookChanges, BookId, BookOutcome } from './types';

export const contentHash = (content: Holdings | ActualRow[] | null): string | null =>
  content && hashOf(JSON.stringify(content));

/** Format 2 kept no hashes. */
const takenIn = ({ book, figures }: Loaded): NonNullable<BookCheck['contents']> =>
  book.checked.contents ?? { positions: contentHash(figures.holdings), actual: null };

/** The linked file's positions, weighed against the last ones. Null for a book that has no file. */
async function readAgain(
  { book, figures, market }: Loaded,
  record: StoredRecord,
  tables: Tables,
): Promise<Reading | null> {
  const { source, checked } = book;
  // Typed positions are stored once they have a run.
  if (source.kind === 'typed' && book.summary.isOutsideRecord) return readBook(source, market, tables);
  if (source.kind !== 'file') return null;
  const { entries } = timelineOf(record.log);
  const { filesChangedAt: changedAt } = checked;
  const known =
    changedAt === undefined ? null : { changedAt, dates: new Set(entries.map(({ from }) => from)) };
  const reading = await readBook(source, market, tables, known);
  const last = entries.at(-1);
  const isPending = last?.isDated && last.hash !== positionsHash(figures.holdings.positions);
  const newest = succeeding(isPending ? last.read() : figures.holdings, reading.newest);
  const dated = reading.dated.map((day, at, all) =>
    at === all.length - 1 ? { ...day, holdings: newest } : day,
  );
  return { ...reading, newest, dated };
}

function isNews(reading: Reading, loaded: Loaded, record: StoredRecord): boolean {
  if (takenIn(loaded).positions !== contentHash(reading.newest)) return true;
  return reading.dated.length > 0 && datedChanges(timelineOf(record.log), reading, false).length > 0;
}

interface Refresh {
  store: Store;
  loaded: Loaded;
  definition: Definition;
  tables: Tables;
  /** With changes the book is calculated in any case, and a failure to do so is thrown. */
  changes?: BookChanges;
  onProgress(fraction: number): void;
}

/** A file that fails leaves the last good positions in force, and they go on being valued at the new prices. */
export async function planRefresh(refresh: Refresh): Promise<Plan<BookOutcome>> {
  const { store, loaded, definition, tables, changes, onProgress } = refresh;
  const { book, market } = loaded;
  const record = loadRecord(store, book);
  const contents = { ...takenIn(loaded) };
  const check: BookCheck = {
    ...{ stamp: stampOf(store, market, book), fileFailure: null, failure: null, actualFailure: null },
    ...{ contents, filesChangedAt: book.checked.filesChangedAt },
  };

  let actualRows: ActualRow[] | null = [];
  try {
    actualRows = await readLinkedActuals(definition);
    contents.actual = contentHash(actualRows);
  } catch (error) {
    if (changes?.actual) throw error;
    check.actualFailure = causeOf(error);
  }
  const isDue =
    changes !== undefined ||
    check.stamp !== book.checked.stamp ||
    book.checked.failure !== null ||
    contents.actual !== takenIn(loaded).actual;
  const request = { store, market, definition, stored: loaded, record, actualRows, changes, onProgress };

  let calculated: Calculated | undefined;
  try {
    const reading = await readAgain(loaded, record, tables);
    if (reading && (isDue || book.checked.fileFailure || isNews(reading, loaded, record)))
      calculated = calculate({ ...request, reading });
    if (reading) contents.positions = contentHash(reading.newest);
    if (calculated) check.filesChangedAt = reading?.changedAt;
  } catch (error) {
    check.fileFailure = causeOf(error);
  }
  try {
    if (!calculated && isDue)
      calculated = calculate({ ...request, reading: null, isFileFailing: !!check.fileFailure });
  } catch (error) {
    if (changes) throw error;
    check.failure = causeOf(error);
  }
  if (check.failure ?? check.fileFailure) check.failedAt = market.stamp(market.names);

  const worked = calculated;
  if (worked) return { save: () => saveCalculated(store, book, record.carriedOver, worked, check) };
  if (verdictOf(check) === verdictOf(book.checked)) return { result: outcomeOf(book.id, book, 'unchanged') };
  return { save: () => saveCheck(store, book, check) };
}

const verdictOf = ({ stamp, failedAt, failure, fileFailure, actualFailure = null }: BookCheck): string =>
  JSON.stringify([stamp, failedAt, failure, fileFailure, actualFailure]);

export const saveCheck = (store: Store, book: StoredBook, checked: BookCheck): BookOutcome =>
  saveWithoutFigures(store, book, { ...book, checked });

/** Otherwise a firm would record the new closes with its desks' old positions, only to revise them. */
async function refreshDesks(context: SlowContext, id: BookId): Promise<void> {
  const store = context.store();
  const { source } = getBook(store, id);
  if (source.kind !== 'books') return;
  const market = workspaceMarket(store);
  for (const desk of source.members.flatMap((member) => findBook(store, member) ?? [])) {
    if (!isOutdated(store, market, desk)) continue;
    await refreshBook(context, desk.id);
    context.committed();
  }
}

/** The refreshes of one `pass` read a file once for all its books, and take a firm after its desks. */
export async function refreshBook(context: SlowContext, id: BookId, pass?: string): Promise<BookOutcome> {
  if (pass === undefined) await refreshDesks(context, id);
  return reviseBook(context, id, (loaded) =>
    planRefresh({
      store: context.store(),
      loaded,
      definition: loaded.book,
      tables: tablesIn(pass, loaded.market.knownNames),
      onProgress: progressOf(context),
    }),
  );
}
