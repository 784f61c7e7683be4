import { FitError } from '../errors';
import type {
  Book,
  BookBacktest,
  BookBacktestSettings,
  BookSettings,
  BookState,
  Instrument,
  PreparedBook,
} from './types';

export const MOST_POSITIONS = 5000;

function unbuilt(...given: unknown[]): never {
  throw new FitError('not-built', `Books cannot be computed yet (${given.length} arguments).`);
}

export function instrumentsNeeded(book: Book, names: string[], previous?: BookState | null): string[] {
  return unbuilt(book, names, previous);
}

export function prepareBook(book: Book, instruments: Instrument[], settings?: BookSettings): PreparedBook {
  return unbuilt(book, instruments, settings);
}

export function backtestBook(
  book: Book,
  instruments: Instrument[],
  settings?: BookBacktestSettings,
): BookBacktest {
  return unbuilt(book, instruments, settings);
}
