// The books that rest on an instrument or on another book.
import { listNames } from '../../text';
import { nameKey } from '../names';
import { getBook, listBooks, saveBook, type StoredBook } from '../store/books';
import { keepFormerName } from '../store/former-names';
import type { Store } from '../store/store';
import type { InstrumentId } from '../types';
import { workspaceMarket } from './market';
import type { BookId, Dependant, OwnScenario } from './types';

const realBooks = (store: Store): StoredBook[] =>
  listBooks(store).filter(({ source }) => source.kind !== 'example');

const shockedIn = ({ choices }: StoredBook): string[] =>
  choices.scenarios.flatMap((kept) =>
    kept.kind === 'shock' ? kept.shocks.map(({ instrument }) => instrument) : [],
  );

export function dependantsOfInstruments(store: Store, ids: InstrumentId[]): Dependant[] {
  return store.read(() => {
    const market = workspaceMarket(store);
    const wanted = new Map(
      ids.flatMap((id) => [market.nameOf(id) ?? []].flat()).map((name) => [nameKey(name), name]),
    );
    const among = (names: string[]): string[] => [
      ...new Set(names.flatMap((name) => wanted.get(nameKey(market.presentName(name))) ?? [])),
    ];
    return realBooks(store).flatMap((book) => {
      const { id, name, summary } = book;
      const [used, shocked] = [among(summary.used), among(shockedIn(book))];
      if (used.length > 0) return { id, name, how: `cannot be calculated without ${listNames(used)}` };
      return shocked.length > 0 ? { id, name, how: `keeps a stress test of ${listNames(shocked)}` } : [];
    });
  });
}

export function dependantsOfBook(store: Store, bookId: BookId): Dependant[] {
  return listBooks(store).flatMap(({ id, name, source }) =>
    source.kind === 'books' && source.members.includes(bookId)
      ? { id, name, how: `is made of ${getBook(store, bookId).name} and other books` }
      : [],
  );
}

/** Call it inside the write that renames an instrument. Positions files may go on using the old name. */
export function followRename(store: Store, id: InstrumentId, from: string, to: string): void {
  if (from === to) return;
  keepFormerName(store, id, from);
  const isOld = (name: string): boolean => nameKey(name) === nameKey(from);
  const renamed = (kept: OwnScenario): OwnScenario =>
    kept.kind === 'shock'
      ? {
          ...kept,
          shocks: kept.shocks.map((shock) =>
            isOld(shock.instrument) ? { ...shock, instrument: to } : shock,
          ),
        }
      : kept;
  for (const book of realBooks(store).filter((each) => shockedIn(each).some(isOld))) {
    const choices = { ...book.choices, scenarios: book.choices.scenarios.map(renamed) };
    saveBook(store, book.id, { ...book, choices, checked: { ...book.checked, stamp: '' } });
  }
  store.run(
    'UPDATE alerts SET title = ? || substr(title, length(?) + 1) WHERE instrument_id = ? AND instr(title, ?) = 1',
    ...[to, from, id, from],
  );
}
