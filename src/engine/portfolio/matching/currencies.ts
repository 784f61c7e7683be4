// The currency of a row that names none: from the sign beside its amount, or from where it is listed.
import { listNames, listSome } from '../../../text';
import { note, setting, warning, words } from '../../findings/words';
import type { Warning } from '../../types';
import { RateTable, readCurrency } from '../holdings/currencies';
import { placeOf } from '../holdings/rows';
import type { Book, Position } from '../types';
import { quoteCurrencyOf } from './listings';

/** The currencies that write each sign, the usual one first. */
const WRITERS: Record<string, string[]> = {
  $: ['USD', 'CAD', 'AUD', 'NZD', 'HKD', 'SGD', 'TWD', 'MXN', 'CLP', 'COP', 'ARS'],
  '¥': ['JPY', 'CNY', 'CNH'],
};
const MINOR_NAMES: Record<string, string> = { GBX: 'pence', ZAC: 'cents', ILA: 'agorot' };

const rowsOf = (positions: Position[]): number[] => positions.map(({ row }) => row ?? 0);
const namesOf = (positions: Position[]): string =>
  listNames([...new Set(positions.map(({ instrument }) => instrument))]);
const codesOf = (currencies: (string | null | undefined)[]): string[] => [
  ...new Set(currencies.flatMap((currency) => (currency?.trim() ? readCurrency(currency).code : []))),
];

/** The one that the user chose, that the file converts its values into, or that every row names. */
export function homeCurrency({ currency }: Book, positions: Position[]): string | null {
  const candidates = [
    [currency],
    positions.map(({ converted }) => converted?.currency),
    positions.map((position) => position.currency),
  ];
  const codes = candidates.map(codesOf).find((some) => some.length > 0) ?? [];
  return codes.length === 1 ? codes[0] : null;
}

/** Its size is a quantity at the series' price, and so in the unit of that price. */
const isAtSeriesPrice = ({ value, quantity, dv01, type, notModelled, proxy, converted }: Position): boolean =>
  value == null &&
  quantity != null &&
  dv01 == null &&
  !notModelled &&
  !proxy &&
  !converted &&
  (!type || type === 'stock' || type === 'fund');

/** The currency that a row's listing quotes in. */
type QuotedIn = (position: Position) => string | null;

function settleSigns(book: Book, positions: Position[], home: string | null): Warning[] {
  const foreign = positions.filter(
    ({ currency, currencySign = '' }) => !currency && WRITERS[currencySign]?.includes(home ?? '') === false,
  );
  const named = home === null ? foreign.filter(() => positions.some(({ currency }) => currency)) : foreign;
  for (const position of named) position.currency = WRITERS[position.currencySign ?? '$'][0];
  if (named.length === 0) return [];
  const { currencySign, currency } = named[0];
  return [
    note(
      'currency-by-sign',
      `${placeOf(book, rowsOf(named))}: amounts with the sign ${currencySign} are taken to be in ${currency}.`,
    ),
  ];
}

function settleListings(
  book: Book,
  positions: Position[],
  names: string[],
  home: string | null,
  quotedIn: QuotedIn,
): Warning[] {
  const listed = positions
    .filter((position) => !position.currency && isAtSeriesPrice(position))
    .flatMap((position) => {
      const quoted = quotedIn(position);
      // A multiplier of 1 is how a row says that its price is in whole units.
      return quoted
        ? { position, currency: position.multiplier == null ? quoted : readCurrency(quoted).code }
        : [];
    });
  const codes = codesOf(listed.map(({ currency }) => currency));
  const isAlone = home === null && codes.length === 1;
  const table = new RateTable(names, book);
  const isUsable = (currency: string): boolean =>
    home === null
      ? !isAlone || listed.length === positions.length
      : table.find(readCurrency(currency).code, home) !== null;
  const telling = listed.filter(
    ({ currency }) =>
      currency !== (home ?? (listed.length === positions.length && isAlone ? codes[0] : null)),
  );
  const taken = telling.filter(({ currency }) => isUsable(currency));
  // Tickers with no suffix are mostly American, so one that says so is no stranger among them.
  const left = telling.filter(({ currency }) => !isUsable(currency) && (home !== null || currency !== 'USD'));
  for (const { position, currency } of taken) position.currency = currency;

  const say = (some: typeof listed): string =>
    `${placeOf(book, rowsOf(some.map(({ position }) => position)))}: no currency is given, and the listing says that ${listSome(some, ({ position, currency }) => `${listNames([position.instrument])} is priced in ${MINOR_NAMES[currency] ?? currency}`)}.`;
  const warnings: Warning[] = [];
  const minor = taken.filter(({ currency, position }) => currency in MINOR_NAMES && !position.price);
  const sure = taken.filter((each) => !minor.includes(each));
  if (sure.length > 0) warnings.push(note('currency-by-listing', `${say(sure)} It is taken so.`));
  if (minor.length > 0)
    warnings.push(
      warning(
        'currency-by-listing',
        `${say(minor)} It is taken so, but some funds there are priced in whole units or in dollars. Add a Currency column, or map the name with the currency of its prices.`,
      ),
    );
  if (left.length > 0)
    warnings.push(
      warning(
        'currency-by-listing',
        words`${say(left)} It counts as the book's currency all the same, for want of ${home === null ? words`a choice of ${setting('currency')}` : 'an exchange rate'}. Give that, or add a Currency column.`,
      ),
    );
  return warnings;
}

/** A value with no currency is in the book's, so a foreign share that is given so has no currency risk. */
function foreignValueWarnings(
  book: Book,
  positions: Position[],
  home: string | null,
  quotedIn: QuotedIn,
): Warning[] {
  const foreign = positions.filter((position) => {
    const { currency, value, notModelled, type, proxy } = position;
    const quoted =
      !currency && value != null && !notModelled && !proxy && type !== 'cash' && quotedIn(position);
    return quoted && home !== null && readCurrency(quoted).code !== home;
  });
  const message = `${placeOf(book, rowsOf(foreign))}: ${namesOf(foreign)} is listed abroad, and no currency is given. Its value is taken to be in ${home}, with no currency risk. If that is not so, add a Currency column.`;
  return foreign.length > 0 ? [warning('foreign-listing', message)] : [];
}

/** Johannesburg and Tel Aviv quote in hundredths, as London does, and a file names the whole unit. */
function settleMinorUnits(book: Book, positions: Position[]): Warning[] {
  return ['ZAC', 'ILA'].flatMap((minor) => {
    const { code } = readCurrency(minor);
    const suspects = positions.filter(
      (position) =>
        position.currency?.trim() === code &&
        position.multiplier == null &&
        !position.price &&
        isAtSeriesPrice(position) &&
        quoteCurrencyOf(position.instrument) === minor,
    );
    const message = `${placeOf(book, rowsOf(suspects))}: ${namesOf(suspects)} is held in ${code}, and its prices are taken to be in ${MINOR_NAMES[minor]}, as its exchange quotes them. To confirm that, write the currency as ${minor}. If they are in ${code}, the position is a hundred times too small: give a multiplier of 1.`;
    for (const position of suspects) position.currency = minor;
    return suspects.length > 0 ? warning('minor-units', message) : [];
  });
}

/** Fills in the currencies of `positions`, in place. `listings` has those of rows whose series' names lack their listing. */
export function settleCurrencies(
  book: Book,
  positions: Position[],
  names: string[],
  listings: Map<Position, string | null>,
): Warning[] {
  const home = homeCurrency(book, positions);
  const quotedIn: QuotedIn = (position) =>
    quoteCurrencyOf(position.instrument) ?? listings.get(position) ?? null;
  return [
    ...settleSigns(book, positions, home),
    ...settleListings(book, positions, names, home, quotedIn),
    ...foreignValueWarnings(book, positions, home, quotedIn),
    ...settleMinorUnits(book, positions),
  ];
}
