import type { EChartsOption } from 'echarts';
import { setPlatformAPI } from 'echarts/core';
import { LIGHT, type ChartStyle } from '../../charts/style';
import { renderSvg } from '../../charts/svg';
import type { SeriesKind } from '../../format';
import { format } from './elements';
import { Markup, markup } from './markup';
import { FONT, PAGE_WIDTH } from './stylesheet';

/** Inter's widths, in ems. With no canvas to measure on, ECharts would take those of Arial, which is narrower. */
const WIDTHS: [RegExp, number][] = [
  [/[ iljI.,:;']/, 0.27],
  [/[ftr()1-]/, 0.39],
  [/[mwMW%]/, 0.92],
  [/[A-Z]/, 0.69],
  [/[a-z]/, 0.58],
  [/[\u2e80-\uffff]/, 1],
];

setPlatformAPI({
  measureText(text, font = '') {
    let ems = 0;
    for (const letter of text) ems += WIDTHS.find(([letters]) => letters.test(letter))?.[1] ?? 0.62;
    return { width: ems * Number(/([\d.]+)px/.exec(font)?.[1] ?? 12) };
  },
});

export const PAPER_STYLE: ChartStyle = { palette: LIGHT, format, interactive: false };

interface Drawing {
  /** Unique in the report. */
  id: string;
  description: string;
  height: number;
  width?: number;
  kind?: SeriesKind;
}

export function chart(
  { id, description, height, width = PAGE_WIDTH, kind }: Drawing,
  draw: (style: ChartStyle) => EChartsOption,
): Markup {
  const option = draw({ ...PAPER_STYLE, kind });
  const svg = renderSvg({ ...option, textStyle: { ...option.textStyle, fontFamily: FONT } }, width, height)
    // The library's style block and its classes only set the pointer on hover.
    .replace(/<style[^>]*>.*?<\/style>/s, '')
    .replace(/ (class|pointer-events|ecmeta_\w+)="[^"]*"/g, '')
    // The font is the page's, and an inline style costs a parse for each label.
    .replace(/ style="font-size:([\d.]+)px;font-family:[^;]*;"/g, ' font-size="$1"')
    // It numbers its ids within a thread, and the chapters of a report come from several.
    .replace(/(id="|="url\(#)zr\d+/g, `$1${id}`);
  return markup`<div class="chart" role="img" aria-label="${description}">${new Markup(svg)}</div>`;
}
