// A firm is a book whose positions are those of other books, each under its book's name as a group.
import { InputError } from '../../engine/errors';
import { warning } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import { listNames } from '../../text';
import type { PositionsEntry } from '../store/book-positions';
import { findBook, getBook, type Holdings, type StoredBook } from '../store/books';
import { hashOf } from '../store/price-columns';
import type { Store } from '../store/store';
import { positionsLog } from './record/closes';
import { groupOfDesk } from './record/desk-names';
import { positionsKey } from './record/inputs';
import { earliest, inForce, latest, timelineOf, type Timeline } from './record/timeline';
import type { BookChanges, BookId, FirmSource } from './types';

/** Refuses what cannot be a firm's books. */
export function chosenMembers(store: Store, ids: BookId[]): StoredBook[] {
  const members = [...new Set(ids)].map((id) => getBook(store, id));
  if (members.length < 2) throw new InputError('few-members', 'A firm is made of two books or more.');
  for (const { name, source } of members) {
    if (source.kind === 'books')
      throw new InputError('bad-member', `${name} is itself made of books. Name those books in its place.`);
    if (source.kind === 'example')
      throw new InputError(
        'bad-member',
        `${name} has simulated prices, and cannot be part of a firm. Leave it out.`,
      );
  }
  return members;
}

/** What a firm takes from its books, unless it is told otherwise. */
export function inheritedChoices(members: StoredBook[]): BookChanges {
  const currencies = new Set(members.map(({ summary }) => summary.currency));
  const { ratesAgainst, ratesInverted } = (members.find(({ choices }) => choices.ratesAgainst) ?? members[0])
    .choices;
  const { interestRate, zeroRates } = (
    members.find(({ choices }) => choices.interestRate != null) ?? members[0]
  ).choices;
  const currency = currencies.size === 1 ? [...currencies][0] : null;
  return { currency, ratesAgainst, ratesInverted, interestRate, zeroRates };
}

export function membersOf(store: Store, { members }: FirmSource): StoredBook[] {
  return members.map((id) => {
    const member = findBook(store, id);
    if (member) return member;
    throw new InputError(
      'member-removed',
      'One of the books that it is made of has been removed. Bring that book back, or choose its books again.',
    );
  });
}

function combined(name: string, parts: { member: StoredBook; entry: PositionsEntry }[]): Holdings {
  const read = parts.map(({ member, entry }) => ({ member, ...entry.read() }));
  const tables = read.map(({ member, label, positions }) => ({
    source: `${label} (${member.name})`,
    rows: positions.map(({ row }, at) => row ?? at + 1),
  }));
  const positions = read.flatMap(({ member, positions: held }) =>
    held.map((position) => ({
      ...position,
      row: null,
      currency: position.currency ?? member.summary.currency,
      group: [groupOfDesk(member.name), position.group?.trim()].filter(Boolean).join('/'),
    })),
  );
  const desks = parts.map(({ member, entry }) => ({
    id: member.id,
    name: member.name,
    key: positionsKey(entry),
    date: entry.isDated ? entry.from : null,
  }));
  return { positions, desks, tables, label: name, endsInNumber: false, otherBooks: [], warnings: [] };
}

/** It starts when every member has positions. The hashes leave the members' names out, so a rename revises no run. */
export function firmTimeline(store: Store, name: string, members: StoredBook[]): Timeline {
  const own = store.read(() =>
    members.map((member) => timelineOf(positionsLog(store, member), String(member.id))),
  );
  const lookUps = own.map(inForce);
  const dates = [...new Set(own.flatMap(({ entries }) => entries.map(({ from }) => from)))].sort();
  const entries = dates.flatMap((from): PositionsEntry[] => {
    const parts = members.flatMap((member, at) => {
      const entry = lookUps[at](from);
      return entry ? { member, entry } : [];
    });
    if (parts.length < members.length) return [];
    const hash = hashOf(parts.map(({ member, entry }) => `${member.id} ${positionsKey(entry)}`).join());
    return [
      { from, hash, isDated: parts.every(({ entry }) => entry.isDated), read: () => combined(name, parts) },
    ];
  });
  return {
    entries,
    counts: Object.assign({}, ...own.map(({ counts }) => counts)),
    changedFrom: (counts) => earliest(own.map((timeline) => timeline.changedFrom(counts))),
  };
}

/** The first close at which all of them have a run. */
export function firstCommonClose(store: Store, members: StoredBook[]): string {
  const sql = 'SELECT min(as_of) AS first FROM book_runs WHERE book_id = ?';
  const firsts = members.map(
    ({ id, summary }) => store.all<{ first: string | null }>(sql, id)[0].first ?? summary.asOf,
  );
  return latest(firsts) ?? '';
}

export function failedMembers(members: StoredBook[]): Warning[] {
  const names = members.filter(({ checked }) => checked.fileFailure).map(({ name }) => name);
  const message = `The positions of ${listNames(names)} could not be read, so the firm counts the last good ones.`;
  return names.length > 0 ? [warning('member-not-updated', message)] : [];
}
