import type { EChartsOption } from 'echarts';
import type { PairHistory } from '../../engine/portfolio/types';
import { canvas, legend, line, MARGIN, points, yAxis } from '../parts';
import type { ChartStyle } from '../style';
import { bottomMargin, dayTitle, timeAxis, timeline, timeZoom } from '../timeline';
import { crosshair } from '../tooltip';

/** Two instruments' correlation over time, beside the level that it returns to. */
export function correlationHistoryChart(
  { dates, values, longRun }: PairHistory,
  style: ChartStyle,
): EChartsOption {
  const { palette, format } = style;
  const time = timeline(dates);
  return {
    ...canvas(style),
    grid: { ...MARGIN, bottom: bottomMargin(style, time) },
    legend: legend(style, ['Correlation', 'Long run']),
    xAxis: timeAxis(style, time),
    yAxis: yAxis(style, 'Correlation', { scale: false, minInterval: 0.1 }),
    dataZoom: timeZoom(style, time),
    tooltip: crosshair(style, time.xs, (index) => ({
      title: dayTitle(style, time, index),
      rows: [
        { label: 'Correlation', value: format.number(values[index]), colour: palette.primary },
        { label: 'Long run', value: format.number(longRun), colour: palette.neutral },
      ],
    })),
    series: [
      line('Correlation', points(time.xs, values), { colour: palette.primary, width: 1.2 }),
      line(
        'Long run',
        points(
          time.xs,
          values.map(() => longRun),
        ),
        { colour: palette.neutral, width: 1, dash: 'dashed' },
      ),
    ],
  };
}
