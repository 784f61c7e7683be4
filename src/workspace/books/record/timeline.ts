// Which positions a book held at each close.
import { countUpTo } from '../../../engine/backtest/count-up-to';
import { quotedOn } from '../../../engine/contracts/trade';
import type { Position } from '../../../engine/portfolio/types';
import type { PositionsEntry } from '../../store/book-positions';
import type { Holdings } from '../../store/books';
import { hashOf } from '../../store/price-columns';

/** What a table says of one book. */
export interface Reading {
  /** The positions of its last date, or its only ones. */
  newest: Holdings;
  /** Oldest first; empty for a table without dates. */
  dated: { date: string; holdings: Holdings }[];
  /** It is one table, so a date that it spans and lacks is no date of the book's. */
  isWhole: boolean;
  /** Of a run of dated files, the time at which the last of them changed. */
  changedAt?: number;
  /** Of a single file, the time at which it was last written. */
  writtenAt?: number;
}

export interface Timeline {
  /** Oldest first. Each is in force until the next. */
  entries: PositionsEntry[];
  /** How many entries have been stored, for each book that it draws on. */
  counts: Record<string, number>;
  /** The earliest date whose positions have been stored anew since there were so many entries. */
  changedFrom(counts: Record<string, number>): string | undefined;
}

/** It ignores the rows' dates, and their order and numbers, which change as days are added to a file. */
export function positionsHash(positions: Position[]): string {
  const rows = positions.map((position) =>
    JSON.stringify(
      Object.entries(position)
        .filter(([field, value]) => field !== 'row' && field !== 'date' && value != null)
        .sort(),
    ),
  );
  return hashOf(rows.sort().join('\n'));
}

/** A file that stays as it is keeps its contracts' implied volatilities and spreads, and not their prices. */
export const heldFrom = (date: string, holdings: Holdings): Holdings => ({
  ...holdings,
  positions: quotedOn(holdings.positions, date),
});

export const entryOf = (from: string, holdings: Holdings, isDated: boolean): PositionsEntry => ({
  from,
  isDated,
  hash: positionsHash(holdings.positions),
  read: () => heldFrom(from, holdings),
});

export const earliest = (dates: (string | null | undefined)[]): string | undefined =>
  dates.reduce<string | undefined>(
    (first, date) => (date && (!first || date < first) ? date : first),
    undefined,
  );

export const latest = (dates: (string | null | undefined)[]): string | undefined =>
  dates.reduce<string | undefined>((last, date) => (date && (!last || date > last) ? date : last), undefined);

/** `log` has every entry that was stored, in order. `owner` tells it from the others of a firm. */
export function timelineOf(log: PositionsEntry[], owner = 'own'): Timeline {
  const standing = [...new Map(log.map((entry) => [entry.from, entry])).values()];
  return {
    entries: standing.filter(({ hash }) => hash !== null).sort((a, b) => (a.from < b.from ? -1 : 1)),
    counts: { [owner]: log.length },
    changedFrom: (counts) => earliest(log.slice(counts[owner] ?? 0).map(({ from }) => from)),
  };
}

/** Gives the entry that is in force at a close, if any is yet. */
export function inForce({
  entries,
}: Pick<Timeline, 'entries'>): (date: string) => PositionsEntry | undefined {
  const dates = entries.map(({ from }) => from);
  return (date) => entries[countUpTo(dates, date) - 1];
}

const withdrawn = (entry: PositionsEntry): PositionsEntry => ({ ...entry, hash: null });

/** What to store, so that a timeline holds a table's dated positions. With `replaces`, it holds no later ones. */
export function datedChanges({ entries }: Timeline, reading: Reading, replaces: boolean): PositionsEntry[] {
  const read = new Map(reading.dated.map(({ date, holdings }) => [date, entryOf(date, holdings, true)]));
  const stored = new Map(entries.map((entry) => [entry.from, entry]));
  const [first, last] = [earliest([...read.keys()]) ?? '', latest([...read.keys()]) ?? ''];
  const isOverruled = ({ from, isDated }: PositionsEntry): boolean =>
    from > first && !read.has(from) && (replaces || !isDated || (reading.isWhole && from < last));
  const isNew = ({ from, hash }: PositionsEntry): boolean =>
    stored.get(from)?.hash !== hash || !stored.get(from)?.isDated;
  return [...entries.filter(isOverruled).map(withdrawn), ...[...read.values()].filter(isNew)];
}

/** The same for positions without a date, which are those of the close that `closeOf` gives. */
export function undatedChanges(
  { entries }: Timeline,
  holdings: Holdings,
  closeOf: () => string,
): PositionsEntry[] {
  const newest = entries.at(-1);
  if (newest && !newest.isDated && newest.hash === positionsHash(holdings.positions)) return [];
  const date = closeOf();
  return [...entries.filter(({ from }) => from > date).map(withdrawn), entryOf(date, holdings, false)];
}
