import type { EChartsOption, LineSeriesOption } from 'echarts';
import type { Band, Forecast, VolatilityHistory } from '../engine/forecast/types';
import type { ReturnSeries } from '../engine/types';
import { unitLabel, unitScale, type VolatilityUnit } from '../format';
import { canvas, legend, line, MARGIN, points, ribbon, ribbonEntry, yAxis, type Point } from './parts';
import type { ChartStyle } from './style';
import { bottomMargin, dayTitle, timeAxis, timeline, timeZoom, type Timeline } from './timeline';
import { crosshair, type Tip } from './tooltip';

export interface ForecastChartData {
  series: ReturnSeries;
  history: VolatilityHistory;
  forecast: Forecast;
  /** Daily unless given. */
  unit?: VolatilityUnit;
  /** The days in view on either side of the last price: all unless given. In the window, zoom reaches the rest. */
  pastDays?: number;
  futureDays?: number;
}

/** The past and the forecast on one timeline, with volatilities in the chart's unit. */
interface Track {
  days: Timeline;
  returns: number[];
  volatility: (key: keyof Band, index: number) => number;
}

function track(data: ForecastChartData, whole: boolean): Track {
  const { series, history, forecast, unit = 'daily' } = data;
  const count = history.mean.length;
  const first = whole ? 0 : Math.max(0, count - (data.pastDays ?? count));
  const future = forecast.days.slice(0, whole ? undefined : data.futureDays);
  const { dated, xs } = timeline([
    ...history.mean.map((_, index) => series.dates?.[index] ?? null),
    ...future.map((day) => day.date),
  ]);
  const scale = unitScale(unit, forecast.daysPerYear);
  return {
    days: { dated, xs: xs.slice(first) },
    returns: series.values.slice(first, count),
    volatility(key, index) {
      const day = first + index;
      return scale * (day < count ? history[key][day] : future[day - count].volatility[key]);
    },
  };
}

function fan(shown: Track, name: string, colour: string, from: number, to: number): LineSeriesOption[] {
  const xs = shown.days.xs.slice(from, to);
  const along = (key: keyof Band): Point[] => xs.map((x, index) => [x, shown.volatility(key, from + index)]);
  const band = (label: string, lower: keyof Band, upper: keyof Band, opacity: number): LineSeriesOption[] =>
    ribbon({ name: label, id: name + label, lower: along(lower), upper: along(upper), colour, opacity });
  return [
    ...band('90% band', 'q05', 'q95', 0.18),
    ...band('50% band', 'q25', 'q75', 0.28),
    line(name, along('mean'), { colour, width: from === 0 ? 1.25 : 2 }),
  ];
}

function describeDay(style: ChartStyle, shown: Track, unit: VolatilityUnit, index: number): Tip {
  const { format, palette } = style;
  const at = (key: keyof Band): string => format.percent(shown.volatility(key, index));
  const ahead = index - shown.returns.length + 1;
  const rows: Tip['rows'] = [
    {
      label: `${ahead > 0 ? 'Forecast' : 'Volatility'}, ${unitLabel(unit)}`,
      value: at('mean'),
      colour: ahead > 0 ? palette.accent : palette.primary,
    },
    { label: '50% band', value: `${at('q25')} – ${at('q75')}` },
    { label: '90% band', value: `${at('q05')} – ${at('q95')}` },
  ];
  const title = dayTitle(style, shown.days, index);
  if (ahead > 0) return { title: `${title} · ${format.count(ahead, 'day')} ahead`, rows };
  const move = {
    label: 'Return',
    value: format.signedPercent(shown.returns[index]),
    colour: palette.neutral,
  };
  return { title, rows: [...rows, move] };
}

/** Volatility with its posterior bands running on into the forecast fan, above the returns. */
export function forecastChart(data: ForecastChartData, style: ChartStyle): EChartsOption {
  const { palette } = style;
  const { forecast, unit = 'daily' } = data;
  const shown = track(data, style.interactive);
  const { days, returns } = shown;
  const [past, total] = [returns.length, days.xs.length];
  const longRun = forecast.longRunVolatility?.q50;
  const level = (longRun ?? 0) * unitScale(unit, forecast.daysPerYear);
  const longRunPoints = days.xs.slice(past - 1).map((x): Point => [x, level]);
  return {
    ...canvas(style),
    legend: legend(style, [
      'Volatility',
      'Forecast',
      ribbonEntry('50% band', 0.46),
      ribbonEntry('90% band', 0.18),
      ...(longRun ? ['Long-run level'] : []),
      'Return',
    ]),
    grid: [
      { ...MARGIN, bottom: '40%' },
      { ...MARGIN, top: '65%', bottom: bottomMargin(style, days) },
    ],
    xAxis: [timeAxis(style, days, false), { ...timeAxis(style, days), gridIndex: 1 }],
    yAxis: [
      yAxis(style, `Volatility, ${unitLabel(unit)} %`, { min: 0, splitNumber: 5 }),
      yAxis(style, 'Return, %', { gridIndex: 1, splitNumber: 2 }),
    ],
    axisPointer: { link: [{ xAxisIndex: 'all' }] },
    dataZoom: timeZoom(style, days, [
      Math.max(0, past - (data.pastDays ?? past)),
      Math.min(total, past + (data.futureDays ?? total)) - 1,
    ]),
    tooltip: crosshair(style, days.xs, (index) => describeDay(style, shown, unit, index)),
    series: [
      ...fan(shown, 'Volatility', palette.primary, 0, past),
      ...fan(shown, 'Forecast', palette.accent, past - 1, total),
      ...(longRun
        ? [line('Long-run level', longRunPoints, { colour: palette.muted, width: 1, dash: 'dashed' })]
        : []),
      {
        ...line('Return', points(days.xs.slice(0, past), returns), { colour: palette.neutral, width: 1 }),
        xAxisIndex: 1,
        yAxisIndex: 1,
      },
    ],
  };
}
