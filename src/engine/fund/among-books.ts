// A fund whose benchmark and series are found among those that a caller passes in.
import { InputError } from '../errors';
import { prepareBook } from '../portfolio/entry';
import { Names } from '../portfolio/holdings/names';
import type { Book, BookRisk, BookSettings, Instrument } from '../portfolio/types';
import type { ReturnSeries } from '../types';
import { inCurrencyOf, seriesAsBook } from './benchmark';
import type { FundInputs } from '.';

export function findersAmong(
  own: Book,
  books: Book[],
  instruments: Instrument[],
  risk: BookRisk,
  { seed }: Pick<BookSettings, 'seed'>,
): Pick<FundInputs, 'benchmarkNamed' | 'seriesNamed'> {
  const series = new Names(instruments.map((each) => each.series.name));
  const seriesOf = (wanted: string): ReturnSeries | undefined =>
    instruments.find((each) => each.series.name === series.find(wanted))?.series;
  return {
    benchmarkNamed(wanted) {
      const held = seriesOf(wanted);
      const other = new Names(books.map((book) => book.name)).find(wanted);
      const found = books.find((book) => book.name === other);
      const book = held ? seriesAsBook(held, own, risk) : found && inCurrencyOf(found, risk);
      if (!book) throw new InputError('unknown-benchmark', `${series.unknown(wanted)} Nor is any book.`);
      return {
        name: book.name,
        prepared: prepareBook(book, instruments, { seed, asOf: risk.asOf }),
        nav: null,
      };
    },
    seriesNamed(wanted) {
      const found = seriesOf(wanted);
      if (!found) throw new InputError('unknown-instrument', series.unknown(wanted));
      return found;
    },
  };
}
