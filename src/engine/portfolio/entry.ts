// Every way into a book's risk matches its names first.
import { backtestBook as backtestModelled } from './backtest';
import { modelledBook } from './matching';
import { prepareBook as prepareModelled } from './prepared';
import type {
  Book,
  BookBacktest,
  BookBacktestSettings,
  BookSettings,
  Instrument,
  PreparedBook,
} from './types';

/** Fits a book's model. Instruments that it does not hold cost nothing until a question names them. */
export function prepareBook(
  book: Book,
  instruments: Instrument[],
  settings: BookSettings = {},
): PreparedBook {
  const modelled = modelledBook(book, instruments, settings.asOf);
  const prepared = prepareModelled(modelled.book, modelled.instruments, settings);
  return { ...prepared, risk: (request) => modelled.completed(prepared.risk(request)) };
}

export function backtestBook(
  book: Book,
  instruments: Instrument[],
  settings?: BookBacktestSettings,
): BookBacktest {
  const modelled = modelledBook(book, instruments);
  return backtestModelled(modelled.book, modelled.instruments, settings);
}
