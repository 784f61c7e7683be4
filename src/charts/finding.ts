import type { EChartsOption } from 'echarts';
import { canvas, dots, legend, line, MARGIN, points, yAxis, type Point } from './parts';
import type { ChartStyle } from './style';
import { dayTitle, timeAxis, timeline } from './timeline';
import { crosshair } from './tooltip';

export interface FindingChartData {
  /** What the values are, with their unit. */
  title: string;
  dates: string[];
  values: number[];
  /** As they are used, where that differs: null for a day that is left out. */
  corrected: (number | null)[] | null;
  /** The days that the finding is about. */
  marked: string[];
}

const [IN_FILE, AS_USED, MARKED] = ['In the file', 'As corrected', 'Day in question'];

/** A file's values around a finding. */
export function findingChart(data: FindingChartData, style: ChartStyle): EChartsOption {
  const { title, dates, values, corrected, marked } = data;
  const { palette, format } = style;
  const days = timeline(dates);
  const written = points(days.xs, values);
  const used = (corrected ?? []).flatMap((value, index): Point[] =>
    value === null ? [] : [[days.xs[index], value]],
  );
  const marks = written.filter((_, index) => marked.includes(dates[index]));
  const fileColour = corrected ? palette.neutral : palette.primary;
  const short = (value: number): string => format.plain(Number(value.toPrecision(8)));
  const usedRow = (value: number | null): { label: string; value: string; colour: string } => ({
    label: AS_USED,
    value: value === null ? 'Left out' : short(value),
    colour: palette.primary,
  });
  return {
    ...canvas(style),
    grid: { ...MARGIN, left: 72, bottom: days.dated ? 26 : MARGIN.bottom },
    legend: legend(style, [
      IN_FILE,
      ...(corrected ? [AS_USED] : []),
      ...(marks.length > 0 ? [{ name: MARKED }] : []),
    ]),
    xAxis: timeAxis(style, days),
    yAxis: yAxis(style, title, { nameGap: 56 }),
    tooltip: crosshair(style, days.xs, (index) => ({
      title: dayTitle(style, days, index),
      rows: [
        { label: IN_FILE, value: short(values[index]), colour: fileColour },
        ...(corrected ? [usedRow(corrected[index])] : []),
      ],
    })),
    series: [
      line(IN_FILE, written, { colour: fileColour, dash: corrected ? 'dashed' : 'solid' }),
      line(AS_USED, used, { colour: palette.primary }),
      { ...dots(MARKED, marks, palette.accent, 10), itemStyle: { opacity: 1 } },
    ],
  };
}
