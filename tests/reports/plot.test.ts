import { expect, test } from 'vitest';
import { recordChart } from '../../src/charts/book/record';
import { canvas, legend, line, ribbon, xAxis, yAxis, type Point } from '../../src/charts/parts';
import { PAPER_STYLE as style } from '../../src/reports/html/chart';
import { plot } from '../../src/reports/html/plot';
import { weekdays } from '../workspace/prices';

const frame = {
  ...canvas(style),
  legend: legend(style, ['<Line>']),
  xAxis: xAxis(style, 'Across'),
  yAxis: yAxis(style, 'Up'),
};

function labelsOf(svg: string, anchor: 'end' | 'middle') {
  const [group] = new RegExp(`<g text-anchor="${anchor}">.*?</g>`).exec(svg) ?? [''];
  return [...group.matchAll(/<text x="([^"]+)" y="([^"]+)">([^<]*)/g)].map(([, x, y, text]) => ({
    x: Number(x),
    y: Number(y) - 3.5,
    text,
  }));
}

/** A path's points, read off the axes' labels as a reader would. */
function readBack(svg: string, colour: string) {
  const off = (anchor: 'end' | 'middle', key: 'x' | 'y') => {
    const [a, b] = labelsOf(svg, anchor).map((label) => [label[key], Number(label.text.replace('−', '-'))]);
    return (pixel: number) => Math.round(a[1] + ((pixel - a[0]) * (b[1] - a[1])) / (b[0] - a[0])) + 0;
  };
  const [across, up] = [off('middle', 'x'), off('end', 'y')];
  const path = [...svg.matchAll(/<path d="([^"]*)"[^>]*>/g)].findLast(([whole]) => whole.includes(colour));
  return (path?.[1] ?? '')
    .split('M')
    .slice(1)
    .map((piece) => [...piece.matchAll(/(\S+) (\S+)/g)].map(([, x, y]) => [across(+x), up(+y)]));
}

test('lines and ribbons stand where the axes say, and a missing value breaks a line', () => {
  const along = (...ys: number[]) => ys.map((y, at): Point => [10 * at, y]);
  const series = [
    line('<Line>', along(-7, 31, NaN, 12, 4), { colour: '#111111' }),
    ...ribbon({ name: 'Band', lower: along(-5, 20), upper: along(3, 44), colour: '#222222', opacity: 0.2 }),
  ];
  const svg = plot({ ...frame, series }, 600, 300).source;
  const [first, second, , fourth, fifth] = along(-7, 31, NaN, 12, 4);
  expect(readBack(svg, '#111111')).toEqual([
    [first, second],
    [fourth, fifth],
  ]);
  expect(readBack(svg, '#222222')).toEqual([[...along(3, 44), ...along(-5, 20).reverse()]]);
  expect(labelsOf(svg, 'end').map(({ text }) => text)).toEqual(['−10', '0', '10', '20', '30', '40', '50']);
  expect(svg).toContain('&lt;Line&gt;');
});

test.each([
  [1, 0, ['28 Jun']],
  [120, 5, ['May 2024', 'Jun 2024']],
  [1000, 3e9, ['2021', 'Jul 2021', '2024']],
])(
  'a record of %i days with profits of %d has finite marks and dates that do not touch',
  (count, size, some) => {
    const days = weekdays(count).map((date, at) => ({ date, profit: size * Math.sin(at), var: 0.9 * size }));
    const svg = plot(recordChart({ days, currency: 'EUR' }, style), 688, 200).source;
    const dates = labelsOf(svg, 'middle');
    expect(svg).not.toMatch(/NaN|Infinity|undefined/);
    expect(dates.map(({ text }) => text)).toEqual(expect.arrayContaining(some));
    dates.slice(1).forEach(({ x }, at) => expect(x - dates[at].x).toBeGreaterThan(55));
  },
);

test('a kind of series that it cannot draw is an error, and never a blank', () => {
  expect(() => plot({ ...frame, series: [{ type: 'pie' }] }, 600, 300)).toThrow(/pie/);
});
