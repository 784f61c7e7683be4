import type { EChartsOption } from 'echarts';
import { canvas, dots, line, MARGIN, type Point, points, yAxis } from '../../charts/parts';
import type { ChartStyle } from '../../charts/style';
import { dayTitle, timeAxis, timeline } from '../../charts/timeline';
import { crosshair } from '../../charts/tooltip';
import { isWarning } from '../../engine/findings/words';
import type { ImportedSeries } from '../../imports/types';

const KIND_NAMES = { price: 'Price', return: 'Return', level: 'Level' };
const UNIT_NAMES = { percent: ', %', 'basis-points': ', bp', decimal: '', plain: '' };

/** The values as they will be used, with a mark on each day that a warning is about. */
export function seriesChart(
  { kind, unit, dates, values, warnings }: ImportedSeries,
  style: ChartStyle,
): EChartsOption {
  const { palette, format } = style;
  const name = KIND_NAMES[kind] + UNIT_NAMES[unit ?? 'plain'];
  const days = timeline(dates ?? values.map(() => null));
  const doubted = warnings.filter(isWarning).flatMap((warning): Point[] => {
    const index = warning.dates && dates ? dates.indexOf(warning.dates[0]) : -1;
    return index < 0 ? [] : [[days.xs[index], values[index]]];
  });
  return {
    ...canvas(style),
    grid: { ...MARGIN, left: 72, top: 10, bottom: days.dated ? 24 : MARGIN.bottom },
    xAxis: timeAxis(style, days),
    yAxis: yAxis(style, name, { nameGap: 56, splitNumber: 3 }),
    tooltip: crosshair(style, days.xs, (index) => ({
      title: dayTitle(style, days, index),
      rows: [{ label: name, value: format.plain(values[index]), colour: palette.primary }],
    })),
    series: [
      { ...line(name, points(days.xs, values), { colour: palette.primary, width: 1.2 }), sampling: 'minmax' },
      dots('Doubted', doubted, palette.accent, 9),
    ],
  };
}
