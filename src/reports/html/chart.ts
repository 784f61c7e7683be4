import type { EChartsOption } from 'echarts';
import { LIGHT, type ChartStyle } from '../../charts/style';
import type { SeriesKind } from '../../format';
import { format } from './elements';
import { markup, type Markup } from './markup';
import { plot } from './plot';
import { PAGE_WIDTH } from './stylesheet';

export const PAPER_STYLE: ChartStyle = { palette: LIGHT, format, interactive: false };

interface Drawing {
  description: string;
  height: number;
  width?: number;
  kind?: SeriesKind;
}

export function chart(
  { description, height, width = PAGE_WIDTH, kind }: Drawing,
  draw: (style: ChartStyle) => EChartsOption,
): Markup {
  return markup`<div class="chart" role="img" aria-label="${description}">${plot(draw({ ...PAPER_STYLE, kind }), width, height)}</div>`;
}
