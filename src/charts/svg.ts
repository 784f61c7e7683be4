import type { EChartsOption } from 'echarts';
import { BarChart, LineChart, ScatterChart } from 'echarts/charts';
import { DataZoomComponent, GridComponent, LegendComponent, TooltipComponent } from 'echarts/components';
import { init, use } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';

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

/** Only the parts of ECharts that the charts use, which keeps the bundles small. */
export function registerCharts(): void {
  use([
    BarChart,
    LineChart,
    ScatterChart,
    DataZoomComponent,
    GridComponent,
    LegendComponent,
    TooltipComponent,
    SVGRenderer,
  ]);
}
