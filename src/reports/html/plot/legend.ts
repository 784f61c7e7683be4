import type { Point } from '../../../charts/parts';
import { markup, type Markup } from '../markup';
import { marksOf, px } from './marks';
import type { LegendEntry, Series } from './option';

export const FONT_SIZE = 10;

/** Inter's widths, in ems. There is no canvas to measure on. */
const WIDTHS: [RegExp, number][] = [
  [/[ iljI.,:;']/, 0.27],
  [/[ftr()1-]/, 0.39],
  [/[mwMW%]/, 0.92],
  [/[A-Z]/, 0.69],
  [/[a-z]/, 0.58],
  [/[\u2e80-\uffff]/, 1],
];

export function widthOf(text: string): number {
  let ems = 0;
  for (const letter of text) ems += WIDTHS.find(([letters]) => letters.test(letter))?.[1] ?? 0.62;
  return ems * FONT_SIZE;
}

const [MARGIN, KEY, GAP, ROW] = [10, 16, 14, 16];

/** In as many rows as it needs. */
export function legendOf(
  entries: LegendEntry[],
  all: Series[],
  width: number,
): { drawn: Markup[]; bottom: number } {
  let [x, y] = [MARGIN, MARGIN];
  const drawn = entries.flatMap((entry) => {
    const series = all.find(({ name }) => name === entry.name);
    if (!series) return [];
    const length = KEY + 5 + widthOf(entry.name);
    if (x > MARGIN && x + length > width) [x, y] = [MARGIN, y + ROW];
    const item = markup`${keyOf(entry, series, x, y)}<text x="${px(x + KEY + 5)}" y="${px(y + 3.5)}">${entry.name}</text>`;
    x += length + GAP;
    return item;
  });
  return { drawn, bottom: y + ROW / 2 };
}

function keyOf({ itemStyle }: LegendEntry, series: Series, x: number, y: number): Markup {
  const [left, right] = [x, x + KEY];
  if (series.type === 'scatter') return marksOf(series, [[x + KEY / 2, y]], y);
  if (series.lineStyle && !series.areaStyle) {
    const ends = [left, right].map((end): Point => [end, y]);
    return marksOf({ ...series, lineStyle: { ...series.lineStyle, width: 2 } }, ends, y);
  }
  return markup`<path d="M${px(left)} ${px(y - 5)}H${px(right)}v10H${px(left)}" fill="${series.color}" fill-opacity="${itemStyle?.opacity ?? 1}"/>`;
}
