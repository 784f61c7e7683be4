import { note } from '../../engine/findings/words';
import type { BookLedgerRow } from '../../engine/portfolio/ledger';
import type { Warning } from '../../engine/types';
import { listNames } from '../../text';
import { toRow } from '../instruments/row';
import { nameKey } from '../names';
import {
  getBook,
  getBookFigures,
  getBookLedger,
  listBooks,
  type Holdings,
  type StoredBook,
} from '../store/books';
import { findByName } from '../store/instruments';
import type { Store } from '../store/store';
import { toBook } from './compute';
import { EXAMPLE_INSTRUMENTS } from './example';
import { workspaceMarket, type Market } from './market';
import { openBook, type OpenBook } from './open-book';
import { failureOf } from './refresh';
import { loadBook } from './revise';
import type { BookDetail, BookGroup, BookId, BookRow } from './types';

function statusOf(store: Store, book: StoredBook): Pick<BookRow, 'status' | 'statusReason'> {
  const failure = failureOf(book);
  if (failure) return { status: 'failed', statusReason: failure };
  const latest = book.source.kind === 'example' ? undefined : findByName(store, book.summary.latest);
  const row = latest && toRow({ ...latest, failure: null });
  if (row?.status === 'stale') return { status: 'stale', statusReason: row.statusReason };
  const { doubt } = book.summary;
  return { status: doubt ? 'warning' : 'fresh', statusReason: doubt };
}

function isOutdated({ summary, checked: { stamp, failedAt } }: StoredBook, market: Market): boolean {
  return (
    stamp !== market.stamp(summary.used) ||
    (failedAt !== undefined && failedAt !== market.stamp(market.names))
  );
}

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

function toBookRow(store: Store, book: StoredBook, market: Market): BookRow {
  const { id, name, revision, source, choices, summary } = book;
  const { asOf, currency, gross, net, es, positionCount, previousVar } = summary;
  const simulated = source.kind === 'example';
  return {
    ...{ id, name, revision, path: source.kind === 'file' ? source.path : null, simulated },
    ...{
      asOf,
      currency,
      gross,
      net,
      positionCount,
      var: summary.var,
      es,
      previousVar,
      limits: choices.limits,
    },
    ...statusOf(store, book),
    outdated: !simulated && isOutdated(book, market),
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

export function describeBook(store: Store, id: BookId): BookDetail {
  return store.read(() => {
    const book = getBook(store, id);
    const { risk, holdings, ownScenarios } = getBookFigures(store, book);
    return {
      row: toBookRow(store, book, workspaceMarket(store)),
      source: book.source,
      choices: book.choices,
      risk: {
        ...risk,
        name: book.name,
        warnings: [...holdings.warnings, ...risk.warnings, ...unfollowedBooks(store, book, holdings)],
      },
      ownScenarios,
      ownInstruments: book.source.kind === 'example' ? EXAMPLE_INSTRUMENTS : null,
    };
  });
}

/** Oldest first. The last row may still be open. */
export function bookLedger(store: Store, id: BookId): BookLedgerRow[] {
  return store.read(() => {
    const { openRow } = getBookFigures(store, getBook(store, id));
    return [...getBookLedger(store, id), ...(openRow ? [openRow] : [])];
  });
}

/** Reads all that is stored of a book, and throws if any of it is damaged. Gives the ledger's length. */
export function checkBook(store: Store, id: BookId): number {
  describeBook(store, id);
  return getBookLedger(store, id).length;
}

/** A stored book's last good positions at the present prices, ready for further questions. */
export function openStoredBook(
  store: Store,
  id: BookId,
  onProgress: (fraction: number) => void = () => undefined,
): OpenBook {
  return store.read(() => {
    const { book, figures, market } = loadBook(store, id);
    return openBook(market, toBook(book, figures.holdings), onProgress);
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
