// Another stored book as a benchmark, with the positions and the NAV that it had at each close.
import { countUpTo } from '../../engine/backtest/count-up-to';
import type { Book } from '../../engine/portfolio/types';
import type { RunKeys } from '../store/book-runs';
import { findBook, findBookByName, type StoredBook } from '../store/books';
import { hashOf } from '../store/price-columns';
import type { Store } from '../store/store';
import { toBook } from './definition';
import { isFaultOfBook } from './fault';
import { firmTimeline, membersOf } from './firm';
import type { Market } from './market';
import { positionsLog } from './record/closes';
import { bookLedger } from './record/ledger';
import { inForce, timelineOf } from './record/timeline';
import type { BookId } from './types';

export interface BenchmarkBook {
  /** Changes with its positions and its linked NAV. */
  key: NonNullable<RunKeys['benchmark']>;
  nav: number | null;
  read(): Book;
}

type OnDate = (date: string) => BenchmarkBook | undefined;

/** Before its record starts, it holds its first positions. */
function historyOf(store: Store, market: Market, other: StoredBook): OnDate {
  const { id, name, source, summary, choices } = other;
  const timeline =
    source.kind === 'books'
      ? firmTimeline(store, name, membersOf(store, source))
      : timelineOf(store.read(() => positionsLog(store, other)));
  const positionsOn = inForce(timeline);
  const ledger = choices.actual ? bookLedger(store, id) : [];
  const dates = ledger.map(({ asOf }) => asOf);
  return (date) => {
    const entry = positionsOn(date) ?? timeline.entries.at(0);
    const linkedNav = ledger[countUpTo(dates, date) - 1]?.nav;
    return (
      entry && {
        key: { id, key: hashOf(`${entry.hash} ${linkedNav}`).slice(0, 16) },
        nav: linkedNav ?? choices.fund.nav,
        read: () => ({ ...toBook(other, entry.read(), market), currency: summary.currency }),
      }
    );
  };
}

export function benchmarkBookNamed(market: Market, name: string, date: string): BenchmarkBook | undefined {
  const store = market.owner;
  const other = store?.read(() => findBookByName(store, name));
  return store && other && other.source.kind !== 'example'
    ? historyOf(store, market, other)(date)
    : undefined;
}

/** Gives the key that a run's benchmark has now. One that has gone has not changed: its runs stand. */
export function benchmarkKeys(
  market: Market,
): (recorded: RunKeys | null | undefined, date: string) => RunKeys['benchmark'] {
  const store = market.owner;
  const histories = new Map<BookId, OnDate | undefined>();
  const read = (id: BookId): OnDate | undefined => {
    const other = store && findBook(store, id);
    try {
      return store && other ? historyOf(store, market, other) : undefined;
    } catch (error) {
      if (isFaultOfBook(error)) return undefined;
      throw error;
    }
  };
  return (recorded, date) => {
    const benchmark = recorded?.benchmark;
    if (!benchmark) return undefined;
    if (!histories.has(benchmark.id)) histories.set(benchmark.id, read(benchmark.id));
    return histories.get(benchmark.id)?.(date)?.key ?? benchmark;
  };
}
