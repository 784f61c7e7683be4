import type { TooltipComponentOption } from 'echarts';
import { format as text } from 'echarts/core';
import type { ChartStyle } from './style';

export interface Tip {
  title: string;
  rows: { label: string; value: string; colour?: string }[];
}

/** ECharts puts a tooltip into the page as HTML, so every piece of text is escaped. */
function tipHtml({ title, rows }: Tip): string {
  const lines = rows.map(({ label, value, colour = 'transparent' }) => {
    const mark = `<span style="color:${colour}">■</span>`;
    const figure = `<td style="text-align:right;padding-left:16px">${text.encodeHTML(value)}</td>`;
    return `<tr><td>${mark} ${text.encodeHTML(label)}</td>${figure}</tr>`;
  });
  return `<b>${text.encodeHTML(title)}</b><table>${lines.join('')}</table>`;
}

/** The index of the value nearest to `target` among ascending `values`. */
export function nearestIndex(values: number[], target: number): number {
  let [low, high] = [0, values.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (values[middle] <= target) low = middle;
    else high = middle;
  }
  return target - values[low] <= values[high] - target ? low : high;
}

/** A crosshair whose tooltip describes the entry of `xs` that is under it. */
export function crosshair(
  { palette, interactive }: ChartStyle,
  xs: number[],
  describe: (index: number) => Tip,
): TooltipComponentOption {
  if (!interactive || xs.length === 0) return { show: false };
  return {
    trigger: 'axis',
    confine: true,
    transitionDuration: 0,
    padding: [6, 10],
    backgroundColor: palette.background,
    borderColor: palette.axis,
    textStyle: { color: palette.text, fontSize: 12 },
    axisPointer: { type: 'line', lineStyle: { color: palette.muted } },
    formatter(hits) {
      const [hit] = [hits].flat();
      return tipHtml(describe(nearestIndex(xs, Number('axisValue' in hit ? hit.axisValue : 0))));
    },
  };
}
