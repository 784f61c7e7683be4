import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dayInOrder, parseDate } from '../../src/imports/cells/dates';
import { isoDate, toDay, weekday } from '../../src/engine/calendar/days';
import { isMissing, isNumber, parseNumber } from '../../src/imports/cells/numbers';

function spelledDay(text) {
  const date = parseDate(text);
  return date && isoDate(date.open ? dayInOrder(date.open.fields, date.open.orders[0]) : date.day);
}

test('day numbers agree with the JavaScript calendar', () => {
  fc.assert(
    fc.property(fc.integer({ min: -98_000, max: 84_000 }), (day) => {
      const date = new Date(day * 86_400_000);
      expect(toDay(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate())).toBe(day);
      expect(weekday(day)).toBe(date.getUTCDay());
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.each(
  `2024-03-15|2024/3/15|2024.03.15|2024. 3. 15.|15.03.2024|15.3.24|15-03-2024|15 03 2024|15. 3. 2024|15-Mar-2024|15-MAR-24|15MAR2024
  15mar2024|15MAR2024:16:00:00|Mar 15, 2024|March 15th, 2024|Mar-15-2024|Mar 15 '24|Mar. 15, 2024|Friday, March 15, 2024|Fri 15/03/2024
  Fri Mar 15 16:00:00 EST 2024|Fri Mar 15 2024 23:00:00 GMT-0500 (Eastern Standard Time)|2024-Mar-15|15. März 2024|15-Mrz-24
  15 de marzo de 2024|15 mars 2024|15 mrt 2024|15 marca 2024|15 марта 2024 г.|2024. márc. 15.|15. maaliskuuta 2024|15 Mart 2024
  2024年3月15日|2024年03月15日(金)|2024년 3월 15일|令和6年3月15日|113/03/15|15/03/2567|２０２４／０３／１５|٢٠٢٤-٠٣-١٥|2024-03-15T23:59:59-08:00
  2024-03-15 00:00:00+09:00|2024-03-15T00:00:00.000000000Z|2024-03-15 16:00:00 UTC|2024-03-15 4:00 PM|2024-03-15 16:00:00 America/New_York
  15.03.2024 17:30 Uhr|15.03.2024, 17:30:00|15.03.2024 17.30.00|15.03.2024 00:00:00.000 GMT+0100|20240315 160000|20240315T160000Z|20240315 16:00:00
  2024-03-15T16:00:00+01:00[Europe/Paris]|'2024-03-15|2024/3/15 下午 4:00:00|Fr, 15.03.2024|2024‑03‑15|2024-03-15 16:00:00 -0500|2024-03-15 04-PM`.split(
    /\||\n\s*/,
  ),
)('"%s" is 15 March 2024', (text) => {
  expect(spelledDay(text)).toBe('2024-03-15');
});

test.each('de fr es it pt nl sv da nb fi pl cs hu ro tr ru uk el id ja zh ko en-GB en-US'.split(' '))(
  'every month is read as the locale %s spells it',
  (locale) => {
    for (const month of ['long', 'short']) {
      const format = new Intl.DateTimeFormat(locale, {
        day: 'numeric',
        month,
        year: 'numeric',
        timeZone: 'UTC',
      });
      for (let index = 0; index < 12; index++) {
        const date = new Date(Date.UTC(2023, index, 21));
        expect(spelledDay(format.format(date)), format.format(date)).toBe(date.toISOString().slice(0, 10));
      }
    }
  },
);

test.each([
  '2023-02-29',
  '31/04/2024',
  '13/13/2024',
  '1.234.567',
  '1 016,23',
  '12:30:00',
  'Copyright 2023',
  'Report of 2 Jan 2024',
  '1.2.3',
])('"%s" is no date', (text) => expect(parseDate(text)).toBeNull());

test.each([
  ['1,234.50', 'point', 1234.5],
  ['1.234,50 €', 'comma', 1234.5],
  ['1\u00a0234,5', 'comma', 1234.5],
  ['1\u202f234\u202f567,5', 'comma', 1234567.5],
  ['CHF 1’234.50', 'point', 1234.5],
  ["1'234.–", 'point', 1234],
  ['12,34,567.8', 'point', 1234567.8],
  ['R$ 12,5', 'comma', 12.5],
  ['Rs.120.5', 'point', 120.5],
  ['12,50 zł', 'comma', 12.5],
  ['US$12.5', 'point', 12.5],
  ['($1,234.50)', 'point', -1234.5],
  ['-$0.5', 'point', -0.5],
  ['−0,25 %', 'comma', -0.25],
  ['(0.25%)', 'point', -0.25],
  ['0.25-', 'point', -0.25],
  ['+.5', 'point', 0.5],
  ['1,5E-03', 'comma', 0.0015],
  ['1e-05', 'point', 0.00001],
  ['0,970', 'point', NaN],
  ['1,23', 'point', NaN],
  ['80.6M', 'point', NaN],
  ['TOP40', 'point', NaN],
  ['1e999', 'point', NaN],
  ['0x10', 'point', NaN],
])('"%s" with a decimal %s is %d', (text, mark, value) => {
  expect(parseNumber(text, mark)).toBe(value);
});

test('any double written out is read back to the last bit', () => {
  fc.assert(
    fc.property(
      fc.double({ min: -1e9, max: 1e9, noNaN: true }),
      fc.integer({ min: 0, max: 12 }),
      (value, decimals) => {
        for (const text of [String(value), value.toFixed(decimals)]) {
          expect(parseNumber(text, 'point')).toBe(Number(text) + 0);
          expect(parseNumber(text.replace('.', ','), 'comma')).toBe(Number(text) + 0);
        }
      },
    ),
    { seed: 1, numRuns: 1000 },
  );
});

test.each(['.', 'NA', '#N/A N/A', 'n. a.', 'null', 'NaN', '—', '#DIV/0!', '<NA>'])(
  '"%s" stands for no value',
  (text) => {
    expect([isMissing(text), isNumber(text)]).toEqual([true, false]);
  },
);
