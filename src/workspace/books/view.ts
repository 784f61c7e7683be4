import { note } from '../../engine/findings/words';
import { withHistory } from '../../engine/fund/history';
import type { FundRisk } from '../../engine/fund/types';
import type { Warning } from '../../engine/types';
import { listNames, nameKey } from '../../text';
import { listPositions } from '../store/book-positions';
import { isSigned } from '../store/book-remarks';
import { figuresOf, revisionsByDate, seriesOf } from '../store/book-runs';
import {
  findBook,
  getBook,
  getBookFigures,
  listBooks,
  type BookFigures,
  type Holdings,
  type StoredBook,
} from '../store/books';
import type { Store } from '../store/store';
import { breachSentences, earlyWarningSentences, limitsInMoney } from './breaches';
import { DEFAULT_CHOICES } from './defaults';
import { toBook } from './definition';
import { EXAMPLE_INSTRUMENTS } from './example';
import { laterFileWarnings } from './later-file';
import { workspaceMarket, type Market } from './market';
import { openBook, type OpenBook } from './open-book';
import { bookLedger, findRun, noRun } from './record/ledger';
import { loadBook } from './revise';
import { isOutdated } from './stamp';
import { statusOf, statusOfFigures } from './status';
import { totalsOf } from './summary';
import type { BookDetail, BookGroup, BookId, BookRow, RunDetail } from './types';
import { refuseIncompleteBook } from './unknown-names';

/** A book that appears in a linked file is not followed until it is added, and must not go unnoticed. */
function unfollowedBooks(store: Store, { source }: StoredBook, { label, otherBooks }: Holdings): Warning[] {
  if (source.kind !== 'file' || otherBooks.length === 0) return [];
  const followed = listBooks(store).map(
    ({ source: other }) => other.kind === 'file' && other.path === source.path && nameKey(other.book ?? ''),
  );
  const names = otherBooks.filter((name) => !followed.includes(nameKey(name)));
  const message = `${label} also holds ${listNames(names, { quoted: true })}, which no book follows. Add the file again to take in all its books.`;
  return names.length > 0 ? [note('unfollowed-books', message)] : [];
}

function rowOf(book: StoredBook): Omit<BookRow, 'signed' | 'status' | 'statusReason' | 'outdated'> {
  const { id, name, revision, source, choices, summary } = book;
  const { asOf, currency, gross, net, es, positionCount, previousVar } = summary;
  return {
    ...{ id, name, revision, path: source.kind === 'file' ? source.path : null },
    actualPath: choices.actual?.path ?? null,
    members: source.kind === 'books' ? source.members : null,
    simulated: source.kind === 'example',
    ...{
      asOf,
      currency,
      gross,
      net,
      positionCount,
      var: summary.var,
      es,
      previousVar,
      limits: limitsInMoney(book),
    },
    breaches: breachSentences(book),
    earlyWarnings: earlyWarningSentences(book),
    benchmarkName: choices.fund.benchmark,
  };
}

function toBookRow(store: Store, book: StoredBook, market: Market): BookRow {
  const { id, source, summary } = book;
  return {
    ...rowOf(book),
    signed: !summary.isOutsideRecord && isSigned(store, id, summary.asOf),
    ...statusOf(store, book),
    outdated: source.kind !== 'example' && isOutdated(store, market, book),
  };
}

export function bookRows(store: Store, ids?: BookId[]): BookRow[] {
  return store.read(() => {
    const books = ids?.map((id) => getBook(store, id)) ?? listBooks(store);
    if (books.length === 0) return [];
    const market = workspaceMarket(store);
    return books.map((book) => toBookRow(store, book, market));
  });
}

/** The ledger is read only where a breach or a rule needs it. */
function withRecord(store: Store, id: BookId, fund: FundRisk, asOf: string): FundRisk {
  const isNeeded = fund.rules || fund.limitChecks.some(({ status }) => status === 'breach');
  return isNeeded ? withHistory(fund, bookLedger(store, id, asOf)) : fund;
}

function detailOf(
  store: Store,
  book: StoredBook,
  row: BookRow,
  figures: BookFigures,
  run: RunDetail | null,
): BookDetail {
  const { name, source, choices } = book;
  const { risk, holdings, ownScenarios } = figures;
  const members = row.members && (holdings.desks ?? row.members.flatMap((id) => findBook(store, id) ?? []));
  return {
    ...{ row, source, choices, ownScenarios, run },
    risk: { ...risk, name, warnings: [...holdings.warnings, ...risk.warnings] },
    fund: figures.fund ? withRecord(store, book.id, figures.fund, risk.asOf) : null,
    ownInstruments: source.kind === 'example' ? EXAMPLE_INSTRUMENTS : null,
    members: members?.map(({ id, name }) => ({ id, name })) ?? null,
  };
}

function describePresent(store: Store, book: StoredBook): BookDetail {
  const figures = getBookFigures(store, book);
  const found = book.summary.isOutsideRecord ? null : findRun(store, book, book.summary.asOf);
  const row = toBookRow(store, book, workspaceMarket(store));
  const detail = detailOf(store, book, row, figures, found && found.detail(found.figures()));
  detail.risk.warnings.push(...unfollowedBooks(store, book, figures.holdings));
  detail.risk.warnings.unshift(...laterFileWarnings(book.source));
  return detail;
}

function describePast(store: Store, present: StoredBook, asOf: string, revision?: number): BookDetail {
  const found = findRun(store, present, asOf, revision);
  if (!found) throw noRun(store, present, asOf);
  const figures = found.figures();
  const run = found.detail(figures);
  const summary = { ...totalsOf(figures), latest: '', used: [] };
  const book = { ...present, summary, choices: { ...DEFAULT_CHOICES, ...figures.choices } };
  const row = { ...rowOf(book), signed: run.signOff !== null, ...statusOfFigures(book), outdated: false };
  return detailOf(store, book, row, figures, run);
}

/** As it stands, or with `asOf` as that day's standing run has it. */
export function describeBook(store: Store, id: BookId, asOf?: string, revision?: number): BookDetail {
  return store.read(() => {
    const book = getBook(store, id);
    if (asOf === undefined && revision === undefined) return describePresent(store, book);
    return describePast(store, book, asOf ?? book.summary.asOf, revision);
  });
}

/** Reads all that is stored of a book, and throws if any of it is damaged. Gives the ledger's length. */
export function checkBook(store: Store, id: BookId): number {
  describeBook(store, id);
  for (const run of [...revisionsByDate(store, id).values()].flat()) {
    seriesOf(store, run);
    figuresOf(store, run);
  }
  for (const entry of listPositions(store, id)) if (entry.hash !== null) entry.read();
  return bookLedger(store, id).length;
}

/** A stored book's last good positions at the present prices, ready for further questions. */
export function openStoredBook(
  store: Store,
  id: BookId,
  onProgress: (fraction: number) => void = () => undefined,
): OpenBook {
  return store.read(() => {
    const { book, figures, market } = loadBook(store, id);
    refuseIncompleteBook(book, market);
    return openBook(market, toBook(book, figures.holdings, market), book.summary.asOf, onProgress);
  });
}

export function bookGroups(store: Store): BookGroup[] {
  return store.read(() => {
    const market = workspaceMarket(store);
    return listBooks(store).flatMap((book) => {
      if (book.source.kind === 'example') return [];
      const { positions, groups } = getBookFigures(store, book).risk;
      const named = groups.flatMap(({ group }) => group ?? []);
      return [null, ...named].map((group) => {
        const held = positions.filter((position) => group === null || position.group === group);
        return {
          book: book.name,
          group,
          ids: [...new Set(held.flatMap(({ instrument }) => market.idOf(instrument) ?? []))],
        };
      });
    });
  });
}
