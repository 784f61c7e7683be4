import fc from 'fast-check';
import { expect, test } from 'vitest';
import { largestParts } from '../../src/charts/book/contributions';
import { heatMap, heatMapSvg } from '../../src/charts/book/heat-map';
import { LIGHT } from '../../src/charts/style';
import { correlationTile } from '../../src/engine/portfolio/tile';
import { createFormat } from '../../src/format';
import { bookMoney } from '../../src/format/book';

const format = createFormat('en-US');
const style = { palette: LIGHT, format, interactive: false };

/** Two clusters of equal size, with 0.8 inside each and −0.2 between them. */
function clustered(count: number) {
  const names = Array.from({ length: count }, (_, index) => `N${index}`);
  const value = (i: number, j: number) => (i === j ? 1 : i < count / 2 === j < count / 2 ? 0.8 : -0.2);
  return { names, values: names.map((_, i) => names.map((_, j) => value(i, j))) };
}

test('a block of the heat map is the mean of its pairs, without each instrument and itself', () => {
  expect(correlationTile(clustered(4), 2).values).toEqual([
    [0.8, -0.2],
    [-0.2, 0.8],
  ]);
  expect(correlationTile(clustered(4), 1).values).toEqual([[0.133]]);
  expect(correlationTile(clustered(4), 9, { row: 0, column: 1, size: 2 }).values).toEqual([
    [0.8, -0.2],
    [1, -0.2],
  ]);
});

test('the blocks of any view lie inside the matrix, side by side', () => {
  const place = fc.integer({ min: -20, max: 60 });
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 40 }),
      fc.integer({ min: 1, max: 12 }),
      fc.record({ row: place, column: place, size: place }),
      (count, most, view) => {
        const { rows, size, values } = correlationTile(clustered(count), most, view);
        const covered = rows.flatMap(({ start, count }) =>
          Array.from({ length: count }, (_, at) => start + at),
        );
        expect(covered).toEqual(Array.from({ length: size }, (_, at) => rows[0].start + at));
        expect(rows[0].start >= 0 && rows[0].start + size <= count && rows.length <= most).toBe(true);
        expect(values.flat().every((value) => Math.abs(value) <= 1)).toBe(true);
      },
    ),
    { seed: 1 },
  );
});

test('a heat map of 500 fits its box, with names a line apart, and a name stays text', () => {
  const correlations = clustered(500);
  correlations.names[0] = '<b>&';
  const map = heatMap(correlationTile(correlations, 84), style, 600, 520);
  expect(map.width <= 600 && map.height <= 520).toBe(true);
  const heights = map.labels.filter(({ x }) => x < map.left).map(({ y }) => y);
  expect(heights.length).toBeGreaterThan(15);
  expect(Math.min(...heights.slice(1).map((y, at) => y - heights[at]))).toBeGreaterThanOrEqual(11);
  expect(heatMapSvg(map)).toContain('>&lt;b&gt;&amp;</text>');
});

test('the largest parts keep the hedges, and still add up', () => {
  const parts = [5, -40, 1, 100, 2].map((value) => ({ name: String(value), value }));
  expect(largestParts(parts, 3)).toMatchObject([
    { value: 100 },
    { value: -40 },
    { name: '3 others', value: 8 },
  ]);
});

test('a large book is written without cents, and a small one with them', () => {
  const large = bookMoney(format, { currency: 'USD', var: 250_000 });
  expect([large.signed(0.2), large.signed(-0.2), large.signed(80.82)]).toEqual(['$0', '$0', '+$81']);
  expect(large.band([225_701, 1_282_131])).toBe('$226,000 – $1.28M');
  expect(bookMoney(format, { currency: null, var: 12 }).signed(-0.256)).toBe('−0.26');
});
