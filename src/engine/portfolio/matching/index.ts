// Between a positions file and the risk of its book: names are matched, rates and prices are checked, and what cannot be
// modelled is set aside. The rest of the engine sees exact names and modelled rows alone.
import { listNames } from '../../../text';
import { InputError } from '../../errors';
import { isWarning, note } from '../../findings/words';
import type { Warning } from '../../types';
import { RateTable, readCurrency } from '../holdings/currencies';
import { placeOf } from '../holdings/rows';
import type { Book, BookRisk, Instrument, Position } from '../types';
import { settleConstantPrices } from './constant-prices';
import { homeCurrency } from './currencies';
import {
  checkAgainstSeries,
  convertedUnsaid,
  currenciesUpsideDown,
  dateWarnings,
  scaledUnsaid,
} from './market-check';
import { matchNames } from './match';
import { coverageOf, leftOutOf } from './not-modelled';
import { Quotes } from './quotes';
import { readRate } from './rates';

export interface Modelled {
  book: Book;
  instruments: Instrument[];
  /** The book's figures, with what they leave out and what the checks found. */
  completed(risk: BookRisk): BookRisk;
}

/** Of a matched book. One row that is left out may be the only one that names the book's currency, or a second one. */
export function modelledPart(book: Book): Book {
  const positions = book.positions.filter(({ notModelled }) => !notModelled);
  if (positions.length === book.positions.length) return book;
  if (positions.length > 0)
    return { ...book, positions, currency: book.currency ?? homeCurrency(book, book.positions) };
  const [{ row, notModelled }] = book.positions;
  throw new InputError(
    'empty-book',
    `${book.source ?? book.name} holds no position that can be modelled. Row ${row}: ${notModelled}.`,
  );
}

const homeOf = (book: Book): string | null =>
  homeCurrency(book, modelledPart(book).positions) ?? homeCurrency(book, book.positions);

/** The exchange rates of a matched book, those of its converted values and of the rows that are left out included. */
export function ratesUsedBy(book: Book, names: string[]): string[] {
  const home = homeOf(book);
  const table = new RateTable(names, book);
  const currencies = new Set(
    book.positions.flatMap(({ currency, converted }) => [currency || [], converted?.currency ?? []].flat()),
  );
  const ways = [...currencies].map((currency) =>
    home === null ? null : table.find(readCurrency(currency).code, home),
  );
  return [...new Set(ways.flatMap((way) => way?.map(([series]) => series) ?? []))];
}

function withRatesRead(
  book: Book,
  instruments: Instrument[],
): { book: Book; instruments: Instrument[]; warnings: Warning[] } {
  const names = instruments.map(({ series }) => series.name);
  const table = new RateTable(names, book);
  const used = new Set(ratesUsedBy(book, names));
  const invertedRates = [...(book.invertedRates ?? [])];
  const warnings: Warning[] = [];
  const read = instruments.map((instrument) => {
    const rate =
      used.has(instrument.series.name) &&
      !instrument.series.levelUnit &&
      table.quoted(instrument.series.name);
    if (!rate) return instrument;
    const { isInverted, per, warnings: found } = readRate(rate, instrument, book);
    warnings.push(...found);
    if (isInverted) invertedRates.push(rate.series);
    return per === 1 ? instrument : { ...instrument, last: (instrument.last ?? 0) / per };
  });
  const home = homeOf(book);
  for (const code of currenciesUpsideDown(
    book,
    book.positions,
    new Quotes({ ...book, invertedRates }, read, home),
  )) {
    const [[series] = [], crossed] = (home === null ? null : table.find(code, home)) ?? [];
    if (!series || crossed || invertedRates.includes(series)) continue;
    invertedRates.push(series);
    warnings.push(
      note(
        'rate-upside-down',
        `The values in ${book.source ?? book.name} fit the inverse of ${listNames([series])}, so that rate is read the other way up from its name.`,
      ),
    );
  }
  return { book: invertedRates.length > 0 ? { ...book, invertedRates } : book, instruments: read, warnings };
}

function checkSized(book: Book, positions: Position[], home: string | null): void {
  const unsized = positions.find(
    ({ converted, value, quantity, dv01 }) => converted && value == null && quantity == null && dv01 == null,
  );
  if (!unsized?.converted || home === null) return;
  const foreign = [unsized.converted.currency, unsized.currency].flatMap((code) =>
    code && readCurrency(code).code !== home ? code : [],
  );
  throw new InputError(
    'missing-rate',
    `${placeOf(book, [unsized.row ?? 0])}: The value is converted, and turning it back needs the exchange rate of ${listNames(foreign)} against ${home}. Add that series.`,
  );
}

export function modelledBook(given: Book, available: Instrument[], asOf?: string | null): Modelled {
  const matched = matchNames(
    given,
    available.map(({ series }) => series.name),
  );
  const { book, instruments, warnings } = withRatesRead(matched, available);
  const home = homeOf(book);
  const quotes = new Quotes(book, instruments, home, asOf ?? undefined);
  const part = modelledPart(book);
  const positions = part.positions.map((position) => ({ ...position }));
  warnings.push(...checkAgainstSeries(book, positions, quotes), ...(book.matching?.warnings ?? []));
  warnings.push(...convertedUnsaid(book, positions, quotes), ...settleConstantPrices(positions, instruments));
  warnings.push(...scaledUnsaid(book, positions, quotes));
  checkSized(book, positions, home);
  const leftOut = leftOutOf(book.positions, quotes);
  return {
    book: { ...part, positions },
    instruments,
    completed(risk) {
      const { warnings: uncovered, ...coverage } = coverageOf(book, leftOut, risk.gross);
      const all = [...uncovered, ...warnings, ...dateWarnings(book, risk.asOf), ...risk.warnings];
      return {
        ...risk,
        ...coverage,
        matches: book.matching?.matches ?? [],
        warnings: all.sort((a, b) => Number(isWarning(b)) - Number(isWarning(a))),
      };
    },
  };
}
