import { listNames, listSome, plural } from '../../../text';
import { contractKindOf } from '../../contracts';
import type { ContractKind, Needs } from '../../contracts/kind';
import { Listing } from '../../contracts/market/listing';
import { parseOptionSymbol } from '../../contracts/option/symbol';
import type { ContractRow } from '../../contracts/row';
import { InputError } from '../../errors';
import { joinWords, setting, words, type Text } from '../../findings/words';
import { MOST_POSITIONS, type Book, type Position } from '../types';
import { asCash, cashCurrency } from './cash';
import { RateTable, readCurrency, type Rates } from './currencies';
import { Names } from './names';

/** Cash has no series, nor has a contract whose name is only a label. */
export interface Row extends Omit<ContractRow, 'findings'> {
  contract?: Needs & { kind: ContractKind };
}

const SHOWN_FAULTS = 5;

const rowsIn = (source: string, rows: number[]): string =>
  `${source}, ${rows.length === 1 ? 'row' : 'rows'} ${listSome(rows, String)}`;

export function placeOf(
  { source, name, tables }: Pick<Book, 'source' | 'name' | 'tables'>,
  rows: number[],
): string {
  let before = 0;
  const places = (tables ?? []).flatMap((table) => {
    const own = rows.flatMap((row) => table.rows[row - before - 1] ?? []);
    before += table.rows.length;
    return own.length > 0 ? rowsIn(table.source, own) : [];
  });
  return places.join('; ') || rowsIn(source ?? name, rows);
}

/** The series that give the row its days. Foreign cash trades when its rate does. */
export const tradedIn = ({ series, rates, contract }: Row): string[] =>
  contract?.traded ?? (series === null ? rates.map(([name]) => name) : [series]);

export const seriesOf = (row: Row): string[] => [
  ...tradedIn(row),
  ...row.rates.map(([name]) => name),
  ...(row.contract?.others ?? []),
];

/** Finds what a book's positions name, among the followed series. */
export class Resolver {
  readonly names: Names;
  readonly currency: string | null;
  readonly listing: Listing;
  private readonly table: RateTable;

  constructor(
    private readonly book: Book,
    names: string[],
  ) {
    this.names = new Names(names);
    this.table = new RateTable(names, book);
    this.currency = currencyOf(book);
    this.listing = new Listing(book, this.currency, this.names, this.table);
  }

  /** The book's own rows. Several faults are told at once, so that one pass over the file mends them. */
  rows(): Row[] {
    const { book } = this;
    checkCount(book);
    const rows: Row[] = [];
    const faults: InputError[] = [];
    const unrated: { row: number; code: string }[] = [];
    for (const [index, position] of book.positions.entries()) {
      const row = position.row ?? index + 1;
      try {
        const found = this.unrated(position, row, placeOf(book, [row]));
        const rates = this.ratesOf(found.currency);
        if (rates) rows.push(this.withContract({ ...found, rates }));
        else unrated.push({ row, code: found.currency ?? '' });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        if (faults.push(error) > SHOWN_FAULTS) break;
      }
    }
    if (unrated.length > 0) {
      const place = placeOf(
        book,
        unrated.map(({ row }) => row),
      );
      faults.unshift(this.noRate([...new Set(unrated.map(({ code }) => code))], place));
    }
    if (faults.length === 0) return rows;
    const said = faults
      .slice(0, SHOWN_FAULTS + 1)
      .map((fault, index): Text =>
        index < SHOWN_FAULTS ? (fault.words ?? fault.message) : 'Later rows have faults too.',
      );
    throw new InputError(faults[0].code, joinWords(said));
  }

  row(position: Position, row: number, place: string): Row {
    const found = this.unrated(position, row, place);
    const rates = this.ratesOf(found.currency);
    if (rates) return this.withContract({ ...found, rates });
    throw this.noRate([found.currency ?? ''], place);
  }

  private withContract(row: Row): Row {
    const kind = contractKindOf(row.position);
    if (kind) row.contract = { kind, ...kind.needs(row, this.listing) };
    return row;
  }

  private unrated(position: Position, row: number, place: string): Omit<Row, 'rates'> {
    const series = position.type === 'cash' ? null : (this.names.find(position.instrument) ?? null);
    const kind = contractKindOf(position);
    const cash = series === null && !kind ? this.cashOf(position, place) : null;
    const written = cash ?? kind?.currencyOf?.(position) ?? position.currency?.trim();
    const { code, unit } = written ? readCurrency(written) : { code: this.currency, unit: 1 };
    return { position, row, place, series, currency: code, unit };
  }

  /** The currency that a cash row's name gives, if any. A row that is not cash is refused. */
  private cashOf(position: Position, place: string): string | null {
    if (asCash(position, undefined, { currency: this.currency }))
      return cashCurrency(position.instrument) ?? null;
    throw new InputError('unknown-instrument', `${place}: ${this.names.unknown(position.instrument)}`);
  }

  private ratesOf(from: string | null): Rates | null {
    const to = this.currency;
    if (from === null || from === to) return [];
    return to === null ? null : this.table.find(from, to);
  }

  private noRate(codes: string[], place: string): InputError {
    const to = this.currency;
    const [foreign, first, home] = [codes, [codes[0]], [to ?? '']].map((some) => listNames(some));
    if (to === null) {
      return new InputError(
        'no-currency',
        words`${place}: The position is in ${foreign}, and the book has no currency. Set ${setting('currency')}.`,
      );
    }
    const table =
      !this.book.ratesAgainst && [...codes, to].some((code) => this.names.find(code))
        ? words` If the series named after currencies are a central bank's table, name the currency that they are quoted against with ${setting('ratesAgainst')}.`
        : '';
    const others = codes.length > 1 ? ', and likewise for each other currency' : '';
    return new InputError(
      'missing-rate',
      words`${place}: No exchange rate turns ${foreign} into ${home}. Add a series named ${first}${home} or ${home}${first}${others}.${table}`,
    );
  }
}

function currencyOf(book: Book): string | null {
  if (book.currency?.trim()) {
    const { code, unit } = readCurrency(book.currency);
    if (unit === 1) return code;
    const written = book.currency.trim();
    throw new InputError(
      'no-currency',
      words`${book.source ?? book.name}: A book is counted in ${code}, and not in ${written}. Set ${setting('currency', code)}, and write ${written} in the Currency column of the positions that are priced in it.`,
    );
  }
  const firstRows = new Map<string, number>();
  const isNamed = book.positions.some(({ currency }) => currency?.trim());
  book.positions.forEach((position, index) => {
    const currency = isNamed ? position.currency : contractKindOf(position)?.currencyOf?.(position);
    const code = currency?.trim() && readCurrency(currency).code;
    if (code && !firstRows.has(code)) firstRows.set(code, position.row ?? index + 1);
  });
  const codes = [...firstRows.keys()];
  if (codes.length <= 1) return codes[0] ?? null;
  throw new InputError(
    'no-currency',
    words`${placeOf(book, [...firstRows.values()])}: The positions are in ${listNames(codes)}. Say which currency the book is counted in, with ${setting('currency')}.`,
  );
}

/** Refuses an empty book, and one too large, before any work is done on it. */
export function checkCount({ name, source, positions }: Book): void {
  if (positions.length === 0)
    throw new InputError('empty-book', `${source ?? name} holds no positions. Add at least one.`);
  // Bonds share their curves, and options their underlyings.
  const named = positions.filter(({ maturity, instrument }) => !maturity && !parseOptionSymbol(instrument));
  const count = new Set(named.map(({ instrument }) => instrument.trim().toLowerCase())).size;
  if (count <= MOST_POSITIONS) return;
  throw new InputError(
    'too-many-positions',
    `${name} holds ${plural(count, 'instrument')}, and a book may hold at most ${MOST_POSITIONS.toLocaleString('en-US')}. Split it into several books.`,
  );
}
