import type { EChartsOption } from 'echarts';
import { dots, line, points, yAxis, type Point } from './parts';
import type { ChartStyle } from './style';
import { timeline, timeChart } from './timeline';

export interface FindingChartData {
  kind: keyof typeof KIND_NAMES;
  unit?: keyof typeof UNIT_NAMES | null;
  dates: string[] | null;
  values: number[];
  /** As they are used, where that differs: null for a day that is left out. */
  corrected?: (number | null)[] | null;
  /** The days that the finding is about. */
  marked: string[];
}

const KIND_NAMES = { price: 'Price', return: 'Return', level: 'Level' };
const UNIT_NAMES = { percent: ', %', 'basis-points': ', bp', decimal: '', plain: '' };
const [AS_USED, MARKED] = ['As corrected', 'Day in question'];

/** A file's values, with a mark on each day that a finding is about. */
export function findingChart(data: FindingChartData, style: ChartStyle): EChartsOption {
  const { kind, unit, dates, values, corrected, marked } = data;
  const { palette, format } = style;
  const days = timeline(dates ?? values.map(() => null));
  const written = points(days.xs, values);
  const used = (corrected ?? []).flatMap((value, index): Point[] =>
    value === null ? [] : [[days.xs[index], value]],
  );
  const marks = written.filter((_, index) => dates && marked.includes(dates[index]));
  const label = corrected ? 'In the file' : KIND_NAMES[kind];
  const fileColour = corrected ? palette.neutral : palette.primary;
  const short = (value: number): string => format.plain(Number(value.toPrecision(8)));
  const usedRow = (value: number | null): { label: string; value: string; colour: string } => ({
    label: AS_USED,
    value: value === null ? 'Left out' : short(value),
    colour: palette.primary,
  });
  const chart = timeChart(style, days, {
    legend: [label, ...(corrected ? [AS_USED] : []), ...(marks.length > 0 ? [{ name: MARKED }] : [])],
    yAxis: yAxis(style, KIND_NAMES[kind] + UNIT_NAMES[unit ?? 'plain'], { nameGap: 56, splitNumber: 3 }),
    zooms: false,
    describe: (index, date) => ({
      title: date,
      rows: [
        { label, value: short(values[index]), colour: fileColour },
        ...(corrected ? [usedRow(corrected[index])] : []),
      ],
    }),
    series: [
      line(label, written, { colour: fileColour, dash: corrected ? 'dashed' : 'solid' }),
      line(AS_USED, used, { colour: palette.primary }),
      { ...dots(MARKED, marks, palette.accent, 10), itemStyle: { opacity: 1 } },
    ],
  });
  return { ...chart, grid: { ...chart.grid, left: 72 } };
}
