import type { EChartsOption } from 'echarts';
import type { PairHistory } from '../../engine/portfolio/types';
import { line, points, yAxis } from '../parts';
import type { ChartStyle } from '../style';
import { timeline, timeChart } from '../timeline';

/** Two instruments' correlation over time, beside the level that it returns to. */
export function correlationHistoryChart(
  { dates, values, longRun }: PairHistory,
  style: ChartStyle,
): EChartsOption {
  const { palette, format } = style;
  const time = timeline(dates);
  return timeChart(style, time, {
    legend: ['Correlation', 'Long run'],
    yAxis: yAxis(style, 'Correlation', { scale: false, minInterval: 0.1 }),
    describe: (index, date) => ({
      title: date,
      rows: [
        { label: 'Correlation', value: format.number(values[index]), colour: palette.primary },
        { label: 'Long run', value: format.number(longRun), colour: palette.neutral },
      ],
    }),
    series: [
      line('Correlation', points(time.xs, values), { colour: palette.primary, width: 1.2 }),
      line(
        'Long run',
        time.xs.map((x) => [x, longRun]),
        { colour: palette.neutral, width: 1, dash: 'dashed' },
      ),
    ],
  });
}
