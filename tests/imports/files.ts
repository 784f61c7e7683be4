import { utils, write } from '@e965/xlsx';
import { readPriceFile } from '../../src/imports';

export const bytesOf = (text) => (typeof text === 'string' ? new TextEncoder().encode(text) : text);
export const read = (content, options = {}, name = 'prices.csv') =>
  readPriceFile(bytesOf(content), name, options);
export const codes = ({ warnings }) => warnings.map(({ code }) => code);

export function weekdays(count, first = '2024-01-02') {
  const dates = [];
  for (let time = Date.parse(first); dates.length < count; time += 86_400_000) {
    if (new Date(time).getUTCDay() % 6 !== 0) dates.push(new Date(time).toISOString().slice(0, 10));
  }
  return dates;
}

export function seededUniform(seed) {
  let state = seed * 7919 + 104_729;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

/** A random walk in cents. */
export function walk(count, first = 100, seed = 1) {
  const uniform = seededUniform(seed);
  let price = first;
  return Array.from({ length: count }, () => Number((price *= 1 + 0.03 * (uniform() - 0.5)).toFixed(2)));
}

/** An open, high, low and volume for each close. */
export function barsAround(closes) {
  const uniform = seededUniform(9);
  const cents = (value) => Number(value.toFixed(2));
  return closes.map((close, index) => {
    const open = cents((closes[index - 1] ?? close) * (1 + 0.004 * (uniform() - 0.5)));
    const high = cents(Math.max(open, close) * (1 + 0.006 * uniform()));
    const low = cents(Math.min(open, close) * (1 - 0.006 * uniform()));
    return { open, high, low, close, volume: Math.round(1e5 + 9e6 * uniform()) };
  });
}

export const serialOf = (date) => Date.parse(date) / 86_400_000 + 25_569;
export const dateCell = (date) => ({ t: 'n', v: serialOf(date), z: 'yyyy-mm-dd' });

export function workbook(sheets, bookType = 'xlsx', edit = (book) => book) {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  edit(book);
  return write(book, { type: 'buffer', bookType, compression: true });
}

/** A CSV with a date before each value, or each row of values. */
export function table(values, header = 'Date,Close', days: readonly unknown[] = weekdays(values.length)) {
  return `${header}\n${values.map((value, index) => `${days[index]},${value}`).join('\n')}\n`;
}
