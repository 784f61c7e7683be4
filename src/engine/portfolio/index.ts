import { withContractTerms } from '../contracts/trade';
import { Resolver, seriesOf, tradedIn } from './holdings/rows';
import { modelledPart, ratesUsedBy } from './matching';
import { matchNames } from './matching/match';
import type { Book, BookState, Position } from './types';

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
  const own = rows.flatMap(seriesOf);
  const followed = new Set(names);
  const earlier = previous?.volatilities.map(([name]) => name).filter((name) => followed.has(name)) ?? [];
  // A book of cash alone takes its date from any series.
  return own.length + earlier.length > 0
    ? [...new Set([...own, ...ratesUsedBy(matched, names), ...earlier])]
    : names.slice(0, 1);
}

/** The series that trades in a book need. `source` names them in a message. */
export function instrumentsNeededToTrade(
  book: Book,
  trades: Position[],
  names: string[],
  source: string,
): string[] {
  const held = matchNames(book, names).positions;
  const positions = trades.map((trade) => withContractTerms(trade, held));
  return instrumentsNeeded(
    { ...book, source, positions, matching: undefined, skipUnknown: undefined },
    names,
  );
}

/** The series whose dates are the book's days. Foreign cash trades when its rate does. */
export function tradedSeries(book: Book, names: string[]): string[] {
  return [...new Set(new Resolver(modelledPart(matchNames(book, names)), names).rows().flatMap(tradedIn))];
}
