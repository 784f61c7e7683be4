// The part of an ECharts option that the charts of a report use. Tooltips and zoom mean nothing on paper.
import type { EChartsOption } from 'echarts';
import type { Point } from '../../../charts/parts';

export interface Axis {
  type: 'value' | 'time';
  name: string;
  min?: number | 'dataMin';
  max?: number | 'dataMax';
  /** Whether its range may leave out zero. */
  scale?: boolean;
  minInterval?: number;
  splitNumber?: number;
  axisLabel: { show?: boolean; formatter: (value: number) => string };
}

export interface Series {
  type: 'line' | 'scatter' | 'bar';
  name: string;
  data: Point[];
  color: string;
  xAxisIndex?: number;
  z?: number;
  /** The second series of a stack is its height above the first. */
  stack?: string;
  areaStyle?: { opacity: number };
  lineStyle?: { width: number; type: 'solid' | 'dashed' | 'dotted' };
  symbol?: string;
  symbolSize?: number;
  barMaxWidth?: number;
}

export interface LegendEntry {
  name: string;
  itemStyle?: { opacity: number };
}

/** Pixels from an edge, or a percentage. */
export type Grid = Record<'left' | 'right' | 'top' | 'bottom', number | string>;

/** Axes with the series that stand on them. */
export interface Panel {
  grid: Grid;
  x: Axis;
  y: Axis;
  series: Series[];
}

const KINDS: string[] = ['line', 'scatter', 'bar'];

export function readOption(option: EChartsOption): { panels: Panel[]; legend: LegendEntry[] } {
  const listOf = <Part>(parts: unknown): Part[] => [parts].flat() as Part[];
  const [xs, ys] = [listOf<Axis>(option.xAxis), listOf<Axis>(option.yAxis)];
  const series = listOf<Series>(option.series);
  const other = series.find(({ type }) => !KINDS.includes(type));
  if (other) throw new Error(`A report cannot draw a series of the type ${other.type}.`);
  return {
    panels: listOf<Grid>(option.grid).map((grid, index) => ({
      grid,
      x: xs[index],
      y: ys[index],
      series: unstacked(series.filter(({ xAxisIndex = 0 }) => xAxisIndex === index)),
    })),
    legend: listOf<{ data: LegendEntry[] }>(option.legend)[0].data,
  };
}

/** Each ribbon as one series, whose points are its outline. */
function unstacked(all: Series[]): Series[] {
  return all.flatMap((series) => {
    if (!series.stack) return series;
    if (!series.areaStyle) return [];
    const lower = all.find(({ stack }) => stack === series.stack)?.data ?? [];
    const upper = series.data.map(([x, height], at): Point => [x, lower[at][1] + height]);
    return { ...series, data: [...upper, ...lower.toReversed()] };
  });
}
