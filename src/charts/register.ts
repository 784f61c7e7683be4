import { BarChart, LineChart, ScatterChart } from 'echarts/charts';
import { DataZoomComponent, GridComponent, LegendComponent, TooltipComponent } from 'echarts/components';
import { use } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';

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
