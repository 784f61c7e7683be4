// The books that rest on an instrument or on another book.
import { InputError } from '../../engine/errors';
import { withLimitsRenamed } from '../../engine/fund/settings';
import type { FundSettings } from '../../engine/fund/types';
import { listNames, nameKey } from '../../text';
import { getBook, getBookFigures, listBooks, saveBook, type StoredBook } from '../store/books';
import { keepFormerName, listFormerNames } from '../store/former-names';
import { findByName, getInstrument } from '../store/instruments';
import { listMappings } from '../store/mappings';
import type { Store } from '../store/store';
import type { InstrumentId } from '../types';
import { workspaceMarket } from './market';
import { groupOfDesk } from './record/desk-names';
import type { BookId, Dependant, OwnScenario } from './types';

export const realBooks = (store: Store): StoredBook[] =>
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
      const compared = among([book.choices.fund.benchmark ?? '', ...book.choices.fund.betas]);
      if (compared.length > 0) return { id, name, how: `is measured against ${listNames(compared)}` };
      return shocked.length > 0 ? { id, name, how: `keeps a stress test of ${listNames(shocked)}` } : [];
    });
  });
}

interface HeldName {
  id: InstrumentId;
  refusal: InputError;
}

/**
 * The former names by which books still call an instrument, under their keys. Were another instrument to take one, the
 * position would pass to it unseen.
 */
export function heldFormerNames(store: Store): Map<string, HeldName> {
  const former = new Map(listFormerNames(store).map((entry) => [nameKey(entry.name), entry]));
  const held = new Map<string, HeldName>();
  if (former.size === 0) return held;
  const mapped = listMappings(store).flatMap((mapping) => ('series' in mapping ? mapping.series : []));
  const hold = (names: string[], user: string): void => {
    for (const key of new Set(names.map(nameKey))) {
      const entry = former.get(key);
      if (!entry) continue;
      const present = getInstrument(store, entry.id).name;
      const cause = `${user} still calls ${present} by its former name "${entry.name}".`;
      const refusal = new InputError(
        'name-taken',
        `${cause} Choose another name, or remove ${present} first.`,
      );
      held.set(key, { id: entry.id, refusal });
    }
  };
  hold(mapped, 'A mapping');
  for (const book of realBooks(store)) {
    const { benchmark, betas } = book.choices.fund;
    const positions = getBookFigures(store, book).holdings.positions.map(({ instrument }) => instrument);
    hold([...positions, ...book.summary.used, benchmark ?? '', ...betas], `The book ${book.name}`);
  }
  return held;
}

const isMeasuredAgainst = ({ choices }: StoredBook, name: string): boolean =>
  nameKey(choices.fund.benchmark ?? '') === nameKey(name);

export function dependantsOfBook(store: Store, bookId: BookId): Dependant[] {
  const wanted = getBook(store, bookId).name;
  return listBooks(store).flatMap((book) => {
    const { id, name, source } = book;
    if (source.kind === 'books' && source.members.includes(bookId))
      return { id, name, how: `is made of ${wanted} and other books` };
    return id !== bookId && isMeasuredAgainst(book, wanted)
      ? { id, name, how: `has ${wanted} as its benchmark` }
      : [];
  });
}

/** The limits on a firm's desk, and on the groups under it. */
function withDeskRenamed(fund: FundSettings, from: string, to: string): FundSettings {
  return withLimitsRenamed(fund, ({ measure, on }) => {
    const [desk, ...under] = on.split('/');
    const isOnDesk = measure !== 'stress' && nameKey(desk) === nameKey(groupOfDesk(from));
    return isOnDesk ? [groupOfDesk(to), ...under].join('/') : undefined;
  });
}

/** Call it inside the write that renames a book. Where a series has the old name too, that is the benchmark. */
export function followBookRename(store: Store, id: BookId, from: string, to: string): void {
  if (from === to) return;
  for (const book of listBooks(store)) {
    const { source, choices, checked } = book;
    const isFirm = source.kind === 'books' && source.members.includes(id);
    const isMeasured = isMeasuredAgainst(book, from) && !findByName(store, from);
    if (!isFirm && !isMeasured) continue;
    const fund = {
      ...(isFirm ? withDeskRenamed(choices.fund, from, to) : choices.fund),
      ...(isMeasured && { benchmark: to }),
    };
    saveBook(store, book.id, { ...book, choices: { ...choices, fund }, checked: { ...checked, stamp: '' } });
  }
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
}
