import type {
  EChartsOption,
  LegendComponentOption,
  LineSeriesOption,
  ScatterSeriesOption,
  XAXisComponentOption,
  YAXisComponentOption,
} from 'echarts';
import { FONT_FAMILY, type ChartStyle } from './style';

export type Point = [number, number];
type ValueAxis = Extract<XAXisComponentOption, { type?: 'value' }>;

export const MARGIN = { left: 60, right: 20, top: 34, bottom: 44 };

export function canvas({ palette }: ChartStyle): EChartsOption {
  return {
    animation: false,
    useUTC: true,
    backgroundColor: palette.background,
    textStyle: { fontFamily: FONT_FAMILY, color: palette.text },
    grid: MARGIN,
  };
}

type AxisLook = Pick<
  ValueAxis,
  'name' | 'nameLocation' | 'nameTextStyle' | 'axisLine' | 'axisTick' | 'splitLine'
> & {
  axisLabel: { color: string; fontSize: number; hideOverlap: boolean };
};

export function axisLook({ palette }: ChartStyle, name: string): AxisLook {
  return {
    name,
    nameLocation: 'middle',
    nameTextStyle: { color: palette.muted, fontSize: 11 },
    axisLine: { show: true, onZero: false, lineStyle: { color: palette.axis } },
    axisTick: { show: true, lineStyle: { color: palette.axis } },
    axisLabel: { color: palette.muted, fontSize: 11, hideOverlap: true },
    splitLine: { show: false, lineStyle: { color: palette.grid } },
  };
}

export function xAxis(style: ChartStyle, name: string, extra: ValueAxis = {}): ValueAxis {
  const look = axisLook(style, name);
  const axisLabel = { ...look.axisLabel, formatter: style.format.plain, ...extra.axisLabel };
  return { ...look, type: 'value', scale: true, nameGap: 26, ...extra, axisLabel };
}

export function yAxis(style: ChartStyle, name: string, extra: ValueAxis = {}): YAXisComponentOption {
  return xAxis(style, name, {
    nameGap: 42,
    splitNumber: 4,
    axisLine: { show: false, onZero: false },
    axisTick: { show: false },
    splitLine: { show: true, lineStyle: { color: style.palette.grid } },
    ...extra,
  }) as YAXisComponentOption;
}

/** The data's own range, without labels at its ragged ends. */
export const TIGHT: ValueAxis = {
  min: 'dataMin',
  max: 'dataMax',
  splitNumber: 4,
  axisLabel: { showMinLabel: false, showMaxLabel: false },
};

type LegendEntries = NonNullable<LegendComponentOption['data']>;

/** A plain name stands for a line, which is shown without the dot that ECharts would put on it. */
export function legend({ palette, interactive }: ChartStyle, entries: LegendEntries): LegendComponentOption {
  return {
    data: entries.map((entry) =>
      typeof entry === 'string' ? { name: entry, itemStyle: { opacity: 0 }, lineStyle: { width: 2 } } : entry,
    ),
    top: 2,
    left: 8,
    right: 8,
    itemWidth: 16,
    itemHeight: 10,
    itemGap: 12,
    selectedMode: interactive,
    inactiveColor: palette.axis,
    textStyle: { color: palette.muted, fontSize: 11 },
  };
}

export function points(xs: number[], ys: number[], scale = 1): Point[] {
  return xs.map((x, index) => [x, ys[index] * scale]);
}

export interface Stroke {
  colour: string;
  width?: number;
  dash?: 'solid' | 'dashed' | 'dotted';
}

export function line(name: string, data: Point[], stroke: Stroke): LineSeriesOption {
  const { colour, width = 1.5, dash = 'solid' } = stroke;
  return {
    type: 'line',
    name,
    data,
    color: colour,
    // A line through a single point would otherwise be invisible.
    symbol: data.length === 1 ? 'circle' : 'none',
    lineStyle: { width, type: dash },
    emphasis: { disabled: true },
  };
}

export function dots(name: string, data: Point[], colour: string, size = 5): ScatterSeriesOption {
  return {
    type: 'scatter',
    name,
    data,
    color: colour,
    symbolSize: size,
    symbolKeepAspect: true,
    z: 5,
    emphasis: { disabled: true },
  };
}

export interface Ribbon {
  name: string;
  /** Tells apart ribbons that share one legend entry. */
  id?: string;
  lower: Point[];
  upper: Point[];
  colour: string;
  opacity: number;
}

/** The area between two lines: ECharts draws it as their gap stacked on an invisible lower line. */
export function ribbon({ name, id = name, lower, upper, colour, opacity }: Ribbon): LineSeriesOption[] {
  const gap = upper.map(([x, y], index): Point => [x, y - lower[index][1]]);
  const edge = (data: Point[]): LineSeriesOption => ({
    ...line(name, data, { colour, width: 0 }),
    symbol: 'none',
    stack: id,
    stackStrategy: 'all',
    silent: true,
    z: 1,
  });
  return [edge(lower), { ...edge(gap), areaStyle: { color: colour, opacity } }];
}

export function ribbonEntry(name: string, opacity: number): LegendEntries[number] {
  return { name, icon: 'rect', itemStyle: { opacity } };
}

/** How a backtest draws the VaR of a baseline, by its name. */
export const baselineStroke = (name: string, { palette }: ChartStyle): Stroke =>
  name === 'ewma'
    ? { colour: palette.third, width: 1 }
    : { colour: palette.fourth, width: 1, dash: 'dashed' };
