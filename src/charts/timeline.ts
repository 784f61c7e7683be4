import type {
  SeriesOption,
  DataZoomComponentOption,
  XAXisComponentOption,
  YAXisComponentOption,
  EChartsOption,
} from 'echarts';
import { DAY_MS } from '../engine/calendar/days';
import { axisLook, MARGIN, xAxis, legend, canvas } from './parts';
import type { ChartStyle } from './style';
import { type Tip, crosshair } from './tooltip';

export const SLIDER_ROOM = 30;

/** Where each day stands on the horizontal axis: at its date, or at its number in an undated series. */
export interface TimeAxis {
  dated: boolean;
  xs: number[];
}

/** An undated day is null, or `#1974` where it knows its own number. */
export function timeline(dates: (string | null)[]): TimeAxis {
  const dated = dates.every((date) => date !== null && !date.startsWith('#'));
  const place = (date: string, index: number): number =>
    dated ? Date.parse(date) : Number(date.slice(1)) || index + 1;
  return { dated, xs: dates.map((date, index) => place(date ?? '', index)) };
}

const calendarDay = (x: number): string => new Date(x).toISOString().slice(0, 10);

export function dayTitle({ format }: ChartStyle, { dated, xs }: TimeAxis, index: number): string {
  return dated ? format.date(calendarDay(xs[index])) : `Day ${format.integer(xs[index])}`;
}

export function timeAxis(style: ChartStyle, { dated, xs }: TimeAxis, labelled = true): XAXisComponentOption {
  const range = { min: xs[0], max: xs[xs.length - 1] };
  const ends = { show: labelled, showMinLabel: false, showMaxLabel: false };
  if (!dated) return xAxis(style, labelled ? 'Day' : '', { ...range, minInterval: 1, axisLabel: ends });
  const look = axisLook(style, '');
  const formatter = (x: number): string => style.format.tickDate(calendarDay(x));
  return {
    ...look,
    ...range,
    type: 'time',
    minInterval: DAY_MS,
    axisLabel: { ...look.axisLabel, show: labelled, formatter },
  };
}

/** The room under the plot for the axis and, in the window, the zoom slider. */
export function bottomMargin({ interactive }: ChartStyle, { dated }: TimeAxis): number {
  return (dated ? 26 : MARGIN.bottom) + (interactive ? SLIDER_ROOM : 0);
}

/** Zooms every horizontal axis together, starting on the days from `first` to `last`. */
export function timeZoom(
  { palette, interactive }: ChartStyle,
  { dated, xs }: TimeAxis,
  [first, last] = [0, xs.length - 1],
): DataZoomComponentOption[] {
  if (!interactive) return [];
  const shared = {
    xAxisIndex: 'all' as const,
    startValue: xs[first],
    endValue: xs[last],
    minValueSpan: dated ? 7 * DAY_MS : 5,
  };
  const handle = { color: palette.background, borderColor: palette.muted };
  return [
    { type: 'inside', ...shared },
    {
      type: 'slider',
      ...shared,
      left: MARGIN.left,
      right: MARGIN.right,
      bottom: 8,
      height: 14,
      showDetail: false,
      showDataShadow: false,
      brushSelect: false,
      borderColor: palette.grid,
      backgroundColor: palette.grid,
      fillerColor: `${palette.primary}40`,
      handleStyle: handle,
      emphasis: { handleStyle: handle, handleLabel: { show: false } },
    },
  ];
}

interface TimeChart {
  legend: Parameters<typeof legend>[1];
  yAxis: YAXisComponentOption;
  /** The tooltip of a day, whose `date` is given as people read it. */
  describe: (index: number, date: string) => Tip;
  series: SeriesOption[];
  zooms?: boolean;
}

/** One panel over time. */
export function timeChart(style: ChartStyle, days: TimeAxis, chart: TimeChart): EChartsOption {
  const zooming = { ...style, interactive: style.interactive && chart.zooms !== false };
  return {
    ...canvas(style),
    grid: { ...MARGIN, bottom: bottomMargin(zooming, days) },
    legend: legend(style, chart.legend),
    xAxis: timeAxis(style, days),
    yAxis: chart.yAxis,
    dataZoom: timeZoom(zooming, days),
    tooltip: crosshair(style, days.xs, (index) => chart.describe(index, dayTitle(style, days, index))),
    series: chart.series,
  };
}
