import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createFormat, figuresOf, shareOfPosition } from '../../src/format';
import { displayText, shorten } from '../../src/text';

const english = createFormat('en-US');
const plain = (text) => text.replaceAll('\u00a0', ' ');

test('no name or currency can move the cursor or turn its neighbours round', () => {
  expect(displayText('evil\u202egpj.csv\r\n\u001b[2K')).toBe('evilgpj.csv [2K');
  expect(english.money(1250, 'X\u202e\n')).toBe('1,250 X');
  expect(displayText('می\u200cخواهم')).toBe('می\u200cخواهم');
});

test('a name is cut between graphemes', () => {
  const letter = fc.constantFrom('a', 'e\u0301', '🇨🇭', '👩‍👩‍👧', '한', '𠮷');
  fc.assert(
    fc.property(fc.array(letter, { maxLength: 12 }), fc.integer({ min: 1, max: 12 }), (letters, most) => {
      const expected = letters.length <= most ? letters : [...letters.slice(0, most - 1), '…'];
      expect(shorten(letters.join(''), most)).toBe(expected.join(''));
    }),
    { seed: 1 },
  );
});

test('a loss is a share of the position, which a long one cannot pass', () => {
  const loss = (logLoss: number) => english.percent(shareOfPosition(logLoss));
  // A log return of −100 ln 2 halves the price.
  expect([loss(100 * Math.LN2), loss(260)]).toEqual(['50.00%', '92.57%']);
});

test('a level is written in its own unit, and a series in its own periods', () => {
  const of = (levelUnit, daysPerYear = 252) => figuresOf(english, { daysPerYear, levelUnit });
  const losses = [of('percent').amount(0.145), of('basis-points').amount(14.5), of('plain').amount(2.314)];
  expect(losses.map(plain)).toEqual(['14.5 bp', '14.5 bp', '2.31 points']);
  expect(plain(of('percent', 100).roughRange({ q05: 0.0612, q95: 0.1184 }, 'annual'))).toBe('61 to 118 bp');
  expect([1, 4, 13, 7].map(of(null, 52).ahead)).toEqual([
    'Next week',
    'Next month',
    'Next quarter',
    'Next 7 weeks',
  ]);
});
