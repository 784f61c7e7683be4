import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ref } from 'vue';
import { createFormat } from '../../src/format';
import { readAmount, type AmountRule } from '../../src/renderer/forms/amount';
import { useStoredFields } from '../../src/renderer/forms/stored';

const ANY = { min: -1e15, max: 1e15 };
const read = (text: string, rule: Partial<AmountRule> = {}, locale = 'en-US') =>
  readAmount(text, { ...ANY, ...rule }, createFormat(locale));

test.each(['en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN', 'es-ES', 'sv-SE', 'ar-EG', 'he-IL', 'fa-IR'])(
  'a field reads back what it shows in %s',
  (locale) => {
    const format = createFormat(locale);
    fc.assert(
      fc.property(
        fc.integer({ min: -1e12 + 1, max: 1e12 - 1 }),
        fc.integer({ min: 0, max: 4 }),
        (digits, places) => {
          const value = Number(`${digits}e-${places}`);
          expect(readAmount(format.plain(value), ANY, format)).toEqual({ value });
        },
      ),
      { seed: 1 },
    );
  },
);

test.each<[string, Partial<AmountRule>, number]>([
  ['5m', { currency: 'USD' }, 5_000_000],
  ['$2,000,000', { currency: 'USD' }, 2_000_000],
  ['$250k', { currency: 'CAD' }, 250_000],
  ['2e6', {}, 2_000_000],
  ['(1.5m)', {}, -1_500_000],
  [' +1,000 ', {}, 1000],
  ['.5', {}, 0.5],
  ['5.', {}, 5],
  ['22%', { unit: 'percent' }, 22],
  ['25bp', { unit: 'percent' }, 0.25],
  ['0.07 %', { unit: 'bp' }, 7],
])('%s is read', (text, rule, value) => {
  expect(read(text, rule)).toEqual({ value });
});

test.each<[string, Partial<AmountRule>, RegExp]>([
  ['22%', { currency: 'USD' }, /is a rate/],
  ['$5', { unit: 'percent' }, /is money/],
  ['€2m', { currency: 'USD' }, /is in EUR. Give the amount in USD/],
  ['-500000', { min: 0, ifNegative: 'Choose Short.' }, /negative. Choose Short/],
  ['2.5', { min: 1, max: 250, integer: true }, /a whole number from 1 to 250/],
  ['', { required: true }, /Enter a number/],
])('%s is refused, with the reason', (text, rule, reason) => {
  expect(read(text, rule).problem).toMatch(reason);
});

test('a mark in the wrong place is refused, not read as a thousand times too much', () => {
  for (const text of ['97,5', '1,00', '0,975', '1.2.3', '-', '.', '5x'])
    expect(read(text).problem).toMatch(/not a number/);
  for (const text of ['97.5', '0.975']) expect(read(text, {}, 'de-DE').problem).toMatch(/not a number/);
});

test('a form follows what is stored, and offers only what the user changed', () => {
  const stored = ref({ amount: 1, side: 'long' });
  const { fields, changes, forget } = useStoredFields(() => stored.value);
  fields.side = 'short';
  stored.value = { amount: 5, side: 'long' };
  expect({ ...fields }).toEqual({ amount: 5, side: 'short' });
  expect(changes.value).toEqual({ side: 'short' });

  const saving = changes.value;
  fields.amount = 7;
  forget(saving);
  expect({ ...fields }).toEqual({ amount: 7, side: 'long' });
});
