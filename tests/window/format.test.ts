import { expect, test } from 'vitest';
import { createFormat, MISSING, parameterSymbol, unitScale } from '../../src/format';

const [english, german] = [createFormat('en-US'), createFormat('de-DE')];

test('numbers, percentages and money follow the locale', () => {
  expect([english.number(-1234.567), german.number(-1234.567)]).toEqual(['−1,234.57', '−1.234,57']);
  expect([english.level(0.975), german.level(0.975)]).toEqual(['97.5%', '97,5\u00a0%']);
  expect([english.money(72_277.4, 'USD'), german.money(72_277.4, 'EUR')]).toEqual([
    '$72,277',
    '72.277\u00a0€',
  ]);
  expect(english.money(1500, 'lots')).toBe('1,500 lots');
});

test('a small value is not rounded away, and a zero has no sign', () => {
  expect(english.percent(0.00432)).toBe('0.0043%');
  expect(english.significant(3.21e-9, 3)).toBe('3.21E−9');
  expect(english.pValue(1e-9)).toBe('< 0.001');
  expect([english.number(-0.001), english.signedPercent(-0.001)]).toEqual(['0.00', '0.00%']);
});

test.each([NaN, Infinity, -Infinity, null, undefined])('%s is shown as missing', (value) => {
  const { number, integer, significant, plain, percent, signedPercent, duration, money } = english;
  for (const write of [number, integer, significant, plain, percent, signedPercent, duration]) {
    expect(write(value)).toBe(MISSING);
  }
  expect([money(value, 'USD'), money(value, 'lots')]).toEqual([MISSING, MISSING]);
});

test.each(['Pacific/Kiritimati', 'Pacific/Pago_Pago'])('a calendar day is the same in %s', (zone) => {
  const before = process.env.TZ;
  process.env.TZ = zone;
  try {
    expect(createFormat('de-DE').date('2020-03-01')).toBe('01.03.2020');
    expect(['2020-01-01', '2020-03-01', '2020-03-16'].map(createFormat('en-US').tickDate)).toEqual([
      '2020',
      'Mar 2020',
      'Mar 16',
    ]);
  } finally {
    if (before === undefined) delete process.env.TZ;
    else process.env.TZ = before;
  }
});

test('the day of an undated ledger is not taken for a year', () => {
  expect(english.date('#1974')).toBe('Day 1,974');
});

test('an environment’s locale that is no language tag falls back to English', () => {
  expect(createFormat('C').number(1.5)).toBe('1.50');
});

test('parameters have their symbols, and a year its own number of days', () => {
  expect(['omega', 'alpha2', 'beta3'].map(parameterSymbol)).toEqual(['ω', 'α₂', 'β₃']);
  expect([unitScale('daily', 252), unitScale('annual', 400)]).toEqual([1, 20]);
});
