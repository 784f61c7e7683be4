// The file's own prices, values and date, set against the series that its rows were matched to.
import { listNames, listSome, plural } from '../../../text';
import { dayOf } from '../../calendar/days';
import { note, warning } from '../../findings/words';
import type { Warning } from '../../types';
import { readCurrency } from '../holdings/currencies';
import { placeOf } from '../holdings/rows';
import type { Book, Position } from '../types';
import type { Quotes } from './quotes';
import { factorBetween } from './typical-rates';

/** A price or a value may have moved by so much since an undated file was written. */
const MOVED = 1.5;
const SPLIT_TOLERANCE = 1.08;
const LATE_DAYS = 7;
const OLD_DAYS = 45;

const isShare = ({ type, proxy, dv01 }: Position): boolean =>
  !proxy && dv01 == null && (!type || type === 'stock' || type === 'fund');
const isFactor = (ratio: number, factor: number): boolean => factorBetween(ratio, factor) < MOVED;
const rowsOf = (positions: Position[]): number[] => positions.map(({ row }) => row ?? 0);
const brief = (number: number): number => Number(number.toPrecision(5));

interface Compared {
  position: Position;
  /** The series' price over the one that the file gives or implies. */
  ratio: number;
  price: number;
}

/** Gives each converted row a size in its own currency, and mends a quantity whose series is in other units. In place. */
export function checkAgainstSeries(book: Book, positions: Position[], quotes: Quotes): Warning[] {
  const compared: Compared[] = [];
  for (const position of positions) {
    const { value, quantity, multiplier, converted, currency, instrument } = position;
    if (value != null || (!converted && !position.price)) continue;
    const day = position.date ?? book.date;
    const local = converted ? quotes.convert(converted.value, converted.currency, currency, day) : null;
    const price = quantity && isShare(position) ? quotes.priceOf(instrument, day) : null;
    if (!quantity || !price) {
      const hasOwnSize =
        quantity &&
        (position.type === 'cash' || (position.price && !position.proxy && position.type !== 'future'));
      if (local !== null && !hasOwnSize) position.value = local;
      continue;
    }
    const implied = local === null ? position.price : local / (quantity * (multiplier ?? 1));
    if (!implied || implied < 0) continue;
    compared.push({ position, price, ratio: price / implied });
    if (local !== null && ![1, 100, 0.01].some((factor) => isFactor(price / implied, factor)))
      position.value = local;
  }
  const rescaled = compared.filter(({ ratio }) => isFactor(ratio, 100) || isFactor(ratio, 0.01));
  for (const { position, ratio } of rescaled)
    position.multiplier = (position.multiplier ?? 1) * (ratio > 1 ? 0.01 : 100);
  // The file has confirmed that the price is in whole units.
  for (const { position, ratio } of compared)
    if (isFactor(ratio, 1) && position.converted) position.multiplier ??= 1;
  const off = compared.filter((each) => !isFactor(each.ratio, 1) && !rescaled.includes(each));
  const isDoubtful = ({ ratio, position }: Compared): boolean => {
    const factor = factorBetween(ratio, 1);
    return (
      Boolean(position.converted) || factor > 8 || factorBetween(factor, Math.round(factor)) < SPLIT_TOLERANCE
    );
  };
  const say = (some: Compared[]): string =>
    `${placeOf(book, rowsOf(some.map(({ position }) => position)))}: ${listSome(some, ({ position, price, ratio }) => `${listNames([position.instrument])} is at ${brief(price)} in its series and ${brief(price / ratio)} in the file`)}.`;
  const warnings: Warning[] = [];
  if (rescaled.length > 0)
    warnings.push(
      note(
        'price-units',
        `${say(rescaled)} One of the two is in pence or cents, and the position is valued in the file's units.`,
      ),
    );
  if (off.length > 0) {
    const advice = off.some(({ position }) => position.value != null)
      ? "The file's value is used. The series may be another security's, or the shares were split since."
      : "The quantity is valued at the series' price. If the shares were split since, give the new quantity; if the series is another security's, map the name; if that is the price paid, leave its column out.";
    warnings.push((off.some(isDoubtful) ? warning : note)('price-differs', `${say(off)} ${advice}`));
  }
  return warnings;
}

/** A value that is quantity times price in the book's currency, on a row that says it is in another. */
export function convertedUnsaid(book: Book, positions: Position[], quotes: Quotes): Warning[] {
  const suspects = positions.filter((position) => {
    const { value, quantity, multiplier, currency, converted, instrument } = position;
    if (!value || !quantity || !currency || converted || !isShare(position)) return false;
    const day = position.date ?? book.date;
    const rate = quotes.convert(1, readCurrency(currency).code, null, day);
    const ratio = value / (quantity * (multiplier ?? 1) * (quotes.priceOf(instrument, day) ?? NaN));
    // A price that has moved since the file was written must not look like a rate.
    return rate !== null && factorBetween(rate, 1) > 2 * MOVED && isFactor(ratio, rate);
  });
  if (suspects.length === 0) return [];
  const names = listNames(suspects.map(({ instrument }) => instrument));
  return [
    warning(
      'values-seem-converted',
      `${placeOf(book, rowsOf(suspects))}: the value of ${names} is taken to be in its row's currency, but quantity times price says that it is in the book's already. If so, leave out the column of values, so that the quantities count.`,
    ),
  ];
}

/** Values that are all a thousandth or a millionth of quantity times the series' price, in a file that gives no prices. */
export function scaledUnsaid(book: Book, positions: Position[], quotes: Quotes): Warning[] {
  const ratios = positions.flatMap((position) => {
    const { value, quantity, multiplier, price, instrument } = position;
    if (!value || !quantity || price || !isShare(position)) return [];
    const last = quotes.priceOf(instrument, position.date ?? book.date);
    return last ? Math.abs((quantity * (multiplier ?? 1) * last) / value) : [];
  });
  const scale = [1e3, 1e6].find(
    (each) => ratios.filter((ratio) => isFactor(ratio, each)).length > Math.max(1, ratios.length / 2),
  );
  if (!scale) return [];
  const [unit, mark] = scale === 1e3 ? ['thousands', '000'] : ['millions', 'm'];
  const message = `${book.source ?? book.name}: quantity times price suggests that the values are in ${unit}, and they are used as written. If so, head their column "Value (${mark})", or leave it out, so that the quantities count.`;
  return [warning('values-seem-scaled', message)];
}

/** The currencies whose converted values fit the inverse of their exchange rate, and not the rate. */
export function currenciesUpsideDown(book: Book, positions: Position[], quotes: Quotes): string[] {
  const votes = new Map<string, number>();
  for (const position of positions) {
    const { converted, currency, quantity, multiplier, instrument } = position;
    const day = position.date ?? book.date;
    if (!converted?.currency || !currency || !quantity || !isShare(position)) continue;
    const price = position.price ?? (day ? quotes.priceOf(instrument, day) : null);
    const rate = quotes.convert(1, currency, converted.currency, day);
    if (!price || !rate) continue;
    const implied = converted.value / (quantity * price * (multiplier ?? 1));
    const isInverse = factorBetween(implied, 1 / rate) < 1.02 && factorBetween(implied, rate) > 1.08;
    const { code } = readCurrency(currency);
    votes.set(code, (votes.get(code) ?? 0) + (isInverse ? 1 : -1));
  }
  return [...votes].flatMap(([code, lead]) => (lead > 0 ? code : []));
}

export function dateWarnings({ date, source, name }: Book, asOf: string): Warning[] {
  const gap = date ? dayOf(date) - dayOf(asOf) : 0;
  if (!date || Math.abs(gap) <= LATE_DAYS) return [];
  const said = `${source ?? name} gives the positions of ${date}, and the prices end on ${asOf}, ${plural(Math.abs(gap), 'day')} ${gap > 0 ? 'earlier' : 'later'}.`;
  const advice =
    gap > 0
      ? 'The figures are for that earlier day. Bring the prices up to date.'
      : 'Trades since then are not in the figures. Use a newer file, if there is one.';
  return [
    (gap > 0 || -gap > OLD_DAYS ? warning : note)('positions-date', `${said} ${advice}`, {
      dates: [date, asOf],
    }),
  ];
}
