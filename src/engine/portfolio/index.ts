import { Resolver } from './holdings/rows';
import type { Book, BookState } from './types';

export { backtestBook } from './backtest';
export { portfolio } from './portfolio';
export { prepareBook } from './prepared';

/**
 * Which of the followed series a book needs: its holdings, their exchange rates, and those of an earlier state that
 * are still there. It refuses what can be told from the names alone, such as an unknown instrument.
 */
export function instrumentsNeeded(book: Book, names: string[], previous?: BookState | null): string[] {
  const rows = new Resolver(book, names).rows();
  const own = rows.flatMap(({ series, rates }) => [
    ...(series === null ? [] : [series]),
    ...rates.map(([name]) => name),
  ]);
  const followed = new Set(names);
  const earlier = previous?.volatilities.map(([name]) => name).filter((name) => followed.has(name)) ?? [];
  return [...new Set([...own, ...earlier])];
}
