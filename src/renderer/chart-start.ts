import type { EChartsOption } from 'echarts';
import { init, use } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';
import { pastForecastsChart, type ChartStyle } from '../charts';
import { registerCharts } from '../charts/svg';

registerCharts();
use(CanvasRenderer);

const nextTask = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/**
 * The first chart costs three times as much as the next, for compiling ECharts and finding its fonts.
 * This pays that in short tasks on a chart that nobody sees, while the workspace is being opened.
 */
export async function warmUpCharts(style: ChartStyle): Promise<void> {
  const forecasts = ['2020-01-02', '2021-01-04'].map((asOf) => ({
    asOf,
    count: 1,
    forecast: 1,
    realised: 2,
  }));
  const whole = pastForecastsChart({ forecasts, horizon: 1, unit: 'daily' }, style);
  const axes: EChartsOption = { ...whole, series: [], dataZoom: [], legend: undefined };
  await nextTask();
  const chart = init(document.createElement('div'), null, { renderer: 'canvas', width: 240, height: 140 });
  for (const option of [axes, whole]) {
    await nextTask();
    chart.setOption(option, true);
  }
  chart.dispose();
}
