import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  backtestChart,
  forecastChart,
  ledgerChart,
  LIGHT,
  overlayChart,
  pastForecastsChart,
} from '../../src/charts';
import { withVisibleDetail } from '../../src/charts/detail';
import { line, ribbon } from '../../src/charts/parts';
import { renderSvg } from '../../src/charts/svg';
import { nearestIndex } from '../../src/charts/tooltip';
import { createFormat } from '../../src/format';
import { CREDIBLE_INTERVAL, PREDICTION_INTERVAL } from '../../src/format/glossary';

const onScreen = { palette: LIGHT, format: createFormat('en-US'), interactive: true };
const onPaper = { ...onScreen, interactive: false };

const band = (mean) => ({
  mean,
  q05: mean - 0.5,
  q25: mean - 0.25,
  q50: mean,
  q75: mean + 0.25,
  q95: mean + 0.5,
});
const DATES = ['2020-03-12', '2020-03-13', '2020-03-16', '2020-03-17', '2020-03-18'];

/** Volatilities of 1, 2 and 3, then a forecast of 4 and 5, in a year whose square root is 10. */
function forecastData(dates = DATES) {
  const past = [1, 2, 3].map(band);
  return {
    series: { name: 'Acme', dates: dates && dates.slice(0, 3), values: [-1, 0.5, -2] },
    history: Object.fromEntries(Object.keys(past[0]).map((key) => [key, past.map((day) => day[key])])),
    forecast: {
      daysPerYear: 100,
      terms: [1, 2].map((horizon) => ({ horizon, realised: { q05: 3 - horizon, q95: 6 + horizon } })),
      longRunVolatility: band(6),
      days: [1, 2].map((horizon) => ({
        horizon,
        date: dates && dates[2 + horizon],
        volatility: band(3 + horizon),
      })),
    },
  };
}

const seriesOf = (option, name) => option.series.filter((series) => series.name === name);
const heights = (series) => series.data.map(([, y]) => y);
const tipAt = (option, axisValue) => option.tooltip.formatter([{ axisValue }]);

test('the fan runs on from the last day, and every volatility but no return is annualised', () => {
  const option = forecastChart({ ...forecastData(), unit: 'annual' }, onScreen);
  expect(heights(seriesOf(option, 'Volatility')[0])).toEqual([10, 20, 30]);
  expect(seriesOf(option, 'Forecast')[0].data).toEqual(
    [2, 3, 4].map((day) => [Date.parse(DATES[day]), 10 * day + 10]),
  );
  expect(heights(seriesOf(option, 'Long-run level')[0])).toEqual([60, 60, 60]);
  expect(seriesOf(option, CREDIBLE_INTERVAL).slice(2).map(heights)).toEqual([
    [25, 35, 45],
    [10, 10, 10],
  ]);
  expect(heights(seriesOf(option, 'Return')[0])).toEqual([-1, 0.5, -2]);
});

test('the prediction interval is drawn apart from the credible interval', () => {
  const option = forecastChart(forecastData(), onScreen);
  expect(seriesOf(option, PREDICTION_INTERVAL).map(heights)).toEqual([
    [2, 1],
    [5, 7],
  ]);
  expect(tipAt(option, Date.parse('2020-03-18'))).toMatch(
    /credible interval.*4\.50% – 5\.50%.*prediction interval.*1\.00% – 8\.00%/,
  );
});

test('a weekly yield that its file gives in percent is drawn in basis points a week', () => {
  const data = forecastData();
  data.series.levelUnit = 'percent';
  data.forecast.daysPerYear = 52;
  const option = forecastChart(data, onScreen);
  expect(option.yAxis.map(({ name }) => name)).toEqual(['Volatility, weekly bp', 'Change, bp']);
  expect(heights(seriesOf(option, 'Change')[0])).toEqual([-100, 50, -200]);
  expect(tipAt(option, Date.parse('2020-03-18'))).toMatch(/2 weeks ahead.*500\sbp/);
});

test('a past forecast stands at its own date, beside what came', () => {
  const forecasts = [1, 2].map((day) => ({ asOf: DATES[day], forecast: day, realised: 10 * day }));
  const option = pastForecastsChart({ forecasts, horizon: 22, unit: 'daily' }, onScreen);
  expect(tipAt(option, Date.parse(DATES[2]))).toMatch(
    /Next month from Mar 16, 2020.*came.*20\.00%.*forecast.*2\.00%/,
  );
});

test('the tooltip gives the figures of the day under the crosshair', () => {
  const option = forecastChart(forecastData(), onScreen);
  expect(tipAt(option, Date.parse('2020-03-14'))).toMatch(/Mar 13, 2020.*2\.00%.*1\.50% – 2\.50%.*\+0\.50%/);
  expect(tipAt(option, Date.parse('2020-03-18'))).toMatch(/2 days ahead.*5\.00%/);
});

test('on paper a range cuts the data, and on screen it only sets the zoom', () => {
  const data = { ...forecastData(), pastDays: 2, futureDays: 1 };
  const paper = forecastChart(data, onPaper);
  expect([heights(seriesOf(paper, 'Volatility')[0]), heights(seriesOf(paper, 'Forecast')[0])]).toEqual([
    [2, 3],
    [3, 4],
  ]);
  expect(forecastChart(data, onScreen).dataZoom[0]).toMatchObject({
    startValue: Date.parse(DATES[1]),
    endValue: Date.parse(DATES[3]),
  });
});

test('undated days are numbered, in a series and in a ledger', () => {
  expect(tipAt(forecastChart(forecastData(null), onScreen), 2)).toContain('Day 2');
  const ledger = ['#1974', '#1975'].map((asOf) => ({
    asOf,
    strategy: 'uvb',
    converged: false,
    volatility: band(1),
  }));
  const option = ledgerChart({ ledger, unit: 'daily', daysPerYear: 252 }, onScreen);
  expect(tipAt(option, 1975)).toContain('Day 1,975 · not converged');
});

test('an exception is a loss beyond the VaR of the level shown, on the side that is held', () => {
  const risk = [
    { level: 0.95, var: 1 },
    { level: 0.99, var: 2 },
  ];
  const backtest = {
    days: [-3, 3, -2, -1.5, 0].map((move, day) => ({ date: DATES[day], return: move, risk })),
    baselines: [],
  };
  const exceptions = (level) =>
    heights(seriesOf(backtestChart({ backtest, level }, onScreen), 'Exception')[0]);
  expect(exceptions(0.99)).toEqual([-3]);
  const short = backtestChart({ backtest: { ...backtest, side: 'short' } }, onScreen);
  expect(heights(seriesOf(short, 'Exception')[0])).toEqual([3]);
  expect(exceptions(0.95)).toEqual([-3, -2, -1.5]);
});

test('a label that looks like markup stays text in a tooltip and in an SVG', () => {
  const models = [
    {
      label: '<img src=x>',
      model: { variance: 'gjr', order: [1, 1], dist: 't' },
      forecast: forecastData().forecast,
    },
  ];
  for (const markup of [
    tipAt(overlayChart({ models }, onScreen), 1),
    renderSvg(overlayChart({ models }, onPaper), 600, 300),
  ]) {
    expect(markup).toContain('&lt;img src=x&gt;');
    expect(markup).not.toContain('<img');
  }
});

test('the crosshair finds the same point as a search through them all', () => {
  fc.assert(
    fc.property(fc.uniqueArray(fc.integer(), { minLength: 1 }), fc.integer(), (values, target) => {
      const distances = values.sort((a, b) => a - b).map((value) => Math.abs(value - target));
      expect(distances[nearestIndex(values, target)]).toBe(Math.min(...distances));
    }),
    { seed: 1 },
  );
});

test('thinning a long chart keeps the extremes in view, and a band’s two edges on the same days', () => {
  const values = fc.array(fc.integer({ min: -99, max: 99 }), { minLength: 1001, maxLength: 1001 });
  fc.assert(
    fc.property(values, fc.integer({ min: 0, max: 80 }), (ys, start) => {
      const lower = ys.map((y, x) => [x, y]);
      const upper = ys.map((y, x) => [x, y + (x % 7)]);
      const option = {
        xAxis: { min: 0, max: 1000 },
        dataZoom: [{ start, end: start + 20 }],
        series: [line('line', lower, { colour: 'red' }), ...ribbon({ name: 'band', lower, upper })],
      };
      const [thinned, edge, gap] = withVisibleDetail(option, 20).series;
      const inView = (data) => heights({ data: data.slice(10 * start, 10 * start + 201) });
      expect(thinned.data.length).toBeLessThanOrEqual(42);
      expect(Math.min(...heights(thinned))).toBe(Math.min(...inView(lower)));
      expect(Math.max(...heights(thinned))).toBe(Math.max(...inView(lower)));
      const top = edge.data.map(([x, y], index) => [gap.data[index][0], y + gap.data[index][1], x]);
      expect(top).toEqual(edge.data.map(([x]) => [...upper[x], x]));
      expect(Math.max(...heights({ data: top }))).toBe(Math.max(...inView(upper)));
    }),
    { seed: 1, numRuns: 20 },
  );
});
