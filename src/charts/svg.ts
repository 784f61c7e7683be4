import type { EChartsOption } from 'echarts';
import { init } from 'echarts/core';
import { registerCharts } from './register';

/** A chart as an SVG document. It needs no DOM. */
export function renderSvg(option: EChartsOption, width: number, height: number): string {
  registerCharts();
  const chart = init(null, null, { renderer: 'svg', ssr: true, width, height });
  try {
    chart.setOption(option);
    return chart.renderToSVGString();
  } finally {
    chart.dispose();
  }
}
