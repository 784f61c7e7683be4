import { expect, test } from 'vitest';
import { changeInWords } from '../../src/reports/html/book/words';
import type { BookView } from '../../src/reports/html/book/view';
import { markup } from '../../src/reports/html/markup';

function told(tail: number): string {
  const parts = { positions: 4515, volatilities: 60_000, correlations: 10_000, tail };
  const change = { ...parts, total: 74_515 + tail, since: '2024-05-30', previous: { var: 300_000 } };
  const view = { risk: { change }, rounded: String, signed: String } as unknown as BookView;
  return markup`${changeInWords(view)}`.source;
}

test('the causes of a change in VaR add up to it', () => {
  const causes = 'volatilities 60000, correlations 10000, positions 4515';
  expect(told(689)).toContain(`rose by 75204 from 300000: ${causes}, all else 689.`);
  expect(told(0)).toContain(`${causes}.`);
});
