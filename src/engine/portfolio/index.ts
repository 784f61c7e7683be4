import { Resolver } from './holdings/rows';
import { modelledPart, ratesUsedBy } from './matching';
import { matchNames } from './matching/match';
import type { Book, BookState } from './types';

export { backtestBook, prepareBook } from './entry';
export { matchNames } from './matching/match';
export { portfolio } from './portfolio';

/**
 * Which of the followed series a book needs: its holdings, their exchange rates, and those of an earlier state that
 * are still there. It refuses what can be told from the names alone, such as an unknown instrument.
 */
export function instrumentsNeeded(book: Book, names: string[], previous?: BookState | null): string[] {
  const matched = matchNames(book, names);
  const rows = new Resolver(modelledPart(matched), names).rows();
  const own = rows.flatMap(({ series, rates }) => [
    ...(series === null ? [] : [series]),
    ...rates.map(([name]) => name),
  ]);
  const followed = new Set(names);
  const earlier = previous?.volatilities.map(([name]) => name).filter((name) => followed.has(name)) ?? [];
  return [...new Set([...own, ...ratesUsedBy(matched, names), ...earlier])];
}
