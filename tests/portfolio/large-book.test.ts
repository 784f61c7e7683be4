import { expect, test } from 'vitest';
import { prepareBook } from '../../src/engine/portfolio';
import { expectWithin } from '../engine/support/checks';
import { bookOf, instrument, normals } from './simulated';

const normal = normals(5);
const unfitted = Array.from({ length: 32 }, (_, at) =>
  instrument(`S${at}`, Array.from({ length: 1000 }, normal), { options: null }),
);
const book = bookOf(
  unfitted.map(({ series }, at) => ({ instrument: series.name, value: 1e6, group: `${at % 2}` })),
);

test('no figure of a book of over 30 series rests on a stored posterior', () => {
  const { posterior } = instrument(
    'Other',
    Array.from({ length: 1000 }, () => 3 * normal()),
  );
  const [without, misfitted] = [unfitted, unfitted.map((each) => ({ ...each, posterior }))].map(
    (instruments) => {
      const previous = prepareBook(book, instruments, { asOf: instruments[0].series.dates?.at(-2) }).state();
      const prepared = prepareBook(book, instruments, { previous });
      return { ...prepared.risk(), warnings: [], state: prepared.state() };
    },
  );
  expect(misfitted).toEqual(without);
  // Each is a million at a volatility of 1%.
  const mean = without.positions.reduce((sum, { alone }) => sum + alone.var / unfitted.length, 0);
  expectWithin(mean, 2.3263 * 10_000, 0.05);
});

test('the standalone VaR of a broken peg in a large book follows the break', () => {
  // Free at 1% a day, pegged for 1,100 days, and then up by 15%.
  const moves = [...Array.from({ length: 2000 }, (_, day) => (day < 900 ? 1 : 0.1) * normal()), 15];
  const peg = instrument('Peg', moves, { options: null });
  const held = bookOf([...book.positions, { instrument: 'Peg', value: 1e6 }]);
  const { alone } = prepareBook(held, [...unfitted, peg])
    .risk()
    .positions.at(-1);
  // A weighted average with a decay of 0.97 gives 15% × √0.03.
  expectWithin(alone.var, 2.3263 * 150_000 * Math.sqrt(0.03), 0.4);
});
