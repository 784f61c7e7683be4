import { expect, test } from 'vitest';
import { backtest } from '../../src/engine/backtest';
import { garchPrices, logReturns, weekdays } from '../workspace/prices';

const series = { name: 'A', dates: weekdays(900), values: logReturns(garchPrices(901)) };
const OPTIONS = { dist: 't', mean: 'constant' } as const;
const run = (first: number, settings: object, values = series.values) =>
  backtest({ ...series, values }, series.dates[first], OPTIONS, settings).days;

test.each(['long', 'short'])('periodic fits give nearly the VaR and ES of daily updates, %s', (side) => {
  const [daily, periodic] = [run(870, { side }), run(870, { side, refitEvery: 20 })];
  expect(periodic.map(({ date }) => date)).toEqual(daily.map(({ date }) => date));
  for (const measure of ['var', 'es'])
    for (const [day, { risk }] of periodic.entries())
      expect(Math.abs(risk[2][measure] / daily[day].risk[2][measure] - 1)).toBeLessThan(0.06);
});

test('a periodic forecast knows no later day, and a shorter test is the end of a longer', () => {
  const days = run(780, { refitEvery: 50 });
  expect(run(850, { refitEvery: 50 })).toEqual(days.slice(70));
  const shaken = run(780, { refitEvery: 50 }, series.values.with(870, -20));
  const risks = (list: typeof days) => list.slice(0, 91).map(({ risk }) => risk);
  expect(risks(shaken)).toEqual(risks(days));
  expect(shaken[91].volatility).toBeGreaterThan(2 * days[91].volatility);
});
