import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseOptionSymbol } from '../../src/engine/contracts/option/symbol';

test.each([
  ['QLMT  270319P00045000', 'QLMT', 'put', 45, '2027-03-19'],
  ['O:QLMT270319C00045500', 'QLMT', 'call', 45.5, '2027-03-19'],
  ['QLMT1 270319C00045000', 'QLMT1', 'call', 45, '2027-03-19'],
  ['SPXW  200619P02800000', 'SPX', 'put', 2800, '2020-06-19'],
  [' -DRXW270115C70', 'DRXW', 'call', 70, '2027-01-15'],
  ['.DRXW270115P7.5', 'DRXW', 'put', 7.5, '2027-01-15'],
  ['SPX 19JUN20 2800 P', 'SPX', 'put', 2800, '2020-06-19'],
  ['SPX 19 Jun 2020 2,800 put', 'SPX', 'put', 2800, '2020-06-19'],
  ["QLMT Mar19'27 45 PUT", 'QLMT', 'put', 45, '2027-03-19'],
  ["QLMT Mar 19 '27 $45 Call", 'QLMT', 'call', 45, '2027-03-19'],
  ['QLMT 03/19/2027 45.00 C', 'QLMT', 'call', 45, '2027-03-19'],
  ['QLMT 3/5/2027 Put $45.00', 'QLMT', 'put', 45, '2027-03-05'],
  ['QLMT $45 Put 3/5/2027', 'QLMT', 'put', 45, '2027-03-05'],
  ['SPX US 06/19/20 P2800 Index', 'SPX', 'put', 2800, '2020-06-19'],
  ['CALL BRK.B 2027-03-19 450', 'BRK.B', 'call', 450, '2027-03-19'],
])('%s names an option', (symbol, instrument, type, strike, expiry) => {
  expect(parseOptionSymbol(symbol)).toEqual({ instrument, type, strike, expiry, multiplier: 100 });
});

test.each([
  'QLMT',
  '7203.T',
  'US0378331005',
  'REPUBLIC 3.5% 2033',
  'QLMT270231P00045000',
  'QLMT270319P0',
  '',
])('"%s" names no option', (text) => expect(parseOptionSymbol(text)).toBeNull());

test('any terms survive being written as an OCC symbol', () => {
  const dates = fc.date({ min: new Date('2000-01-01'), max: new Date('2099-12-31'), noInvalidDate: true });
  const strikes = fc.integer({ min: 1, max: 99_999_999 });
  fc.assert(
    fc.property(fc.stringMatching(/^[A-M]{1,5}\d?$/), dates, strikes, (root, date, thousandths) => {
      const expiry = date.toISOString().slice(0, 10);
      const symbol = `${root.padEnd(6)}${expiry.slice(2).replaceAll('-', '')}P${`${thousandths}`.padStart(8, '0')}`;
      expect(parseOptionSymbol(symbol)).toMatchObject({
        instrument: root,
        expiry,
        strike: thousandths / 1000,
      });
    }),
    { seed: 1 },
  );
});
