import type { EChartsOption, LineSeriesOption } from 'echarts';
import type { Band, Forecast, Term, VolatilityHistory } from '../engine/forecast/types';
import type { ReturnSeries } from '../engine/types';
import type { VolatilityUnit } from '../format';
import { CREDIBLE_INTERVAL, PREDICTION_INTERVAL } from '../format/glossary';
import { capitalised } from '../text';
import { canvas, legend, line, MARGIN, points, ribbon, ribbonEntry, yAxis, type Point } from './parts';
import { figuresIn, volatilityScale, type ChartStyle, type Palette } from './style';
import { bottomMargin, dayTitle, timeAxis, timeline, timeZoom, type TimeAxis } from './timeline';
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

const IMPLIED = 'Implied volatility';
const [DOUBT_OPACITY, REALISED_OPACITY] = [0.3, 0.16];

/** The past and the forecast on one timeline, in the engine's units. */
interface Plotted {
  days: TimeAxis;
  returns: number[];
  /** The implied volatility of each past day, as one day's. Empty for a series without it. */
  implied: (number | null)[];
  terms: Term[];
  volatility: (key: keyof Band, index: number) => number;
}

/** For each return. A level's is quoted in no one unit, so it is not drawn. */
function impliedOf({ dates, inputs, levelUnit }: ReturnSeries, daysPerYear: number): (number | null)[] {
  if (!dates || !inputs?.dates || !inputs.implied || levelUnit) return [];
  const byDate = new Map(inputs.dates.map((date, row) => [date, inputs.implied?.[row] ?? 0]));
  return dates.map((date) => Math.max(0, byDate.get(date) ?? 0) / Math.sqrt(daysPerYear) || null);
}

function plotted(data: ForecastChartData, whole: boolean): Plotted {
  const { series, history, forecast } = data;
  const count = history.mean.length;
  const first = whole ? 0 : Math.max(0, count - (data.pastDays ?? count));
  const future = forecast.days.slice(0, whole ? undefined : data.futureDays);
  const { dated, xs } = timeline([
    ...history.mean.map((_, index) => series.dates?.[index] ?? null),
    ...future.map((day) => day.date),
  ]);
  return {
    days: { dated, xs: xs.slice(first) },
    returns: series.values.slice(first, count),
    implied: impliedOf(series, forecast.daysPerYear).slice(first, count),
    terms: forecast.terms,
    volatility(key, index) {
      const day = first + index;
      return day < count ? history[key][day] : future[day - count].volatility[key];
    },
  };
}

/** The credible interval has one colour on both sides of today, so that it is never taken for the realised range. */
function fan(
  shown: Plotted,
  scale: number,
  palette: Palette,
  part: 'Volatility' | 'Forecast',
): LineSeriesOption[] {
  const past = shown.returns.length;
  const [from, to] = part === 'Forecast' ? [past - 1, undefined] : [0, past];
  const xs = shown.days.xs.slice(from, to);
  const along = (key: keyof Band): Point[] =>
    xs.map((x, index) => [x, scale * shown.volatility(key, from + index)]);
  const stroke =
    part === 'Forecast' ? { colour: palette.accent, width: 2 } : { colour: palette.primary, width: 1.25 };
  return [
    ...ribbon({
      name: CREDIBLE_INTERVAL,
      id: part,
      lower: along('q05'),
      upper: along('q95'),
      colour: palette.primary,
      opacity: DOUBT_OPACITY,
    }),
    line(part, along('mean'), stroke),
  ];
}

/** The engine gives the range at a few horizons. It has a point on every day between them, so that any zoom shows it. */
function realisedRange({ days, returns, terms }: Plotted, scale: number, colour: string): LineSeriesOption[] {
  const edge = (key: 'q05' | 'q95'): Point[] =>
    days.xs.slice(returns.length).flatMap((x, index): Point[] => {
      const ahead = index + 1;
      const next = terms.findIndex(({ horizon }) => horizon >= ahead);
      if (next < 0 || ahead < terms[0].horizon) return [];
      const [near, far] = [terms[Math.max(0, next - 1)], terms[next]];
      const share = near === far ? 0 : Math.log(ahead / near.horizon) / Math.log(far.horizon / near.horizon);
      return [[x, scale * ((1 - share) * near.realised[key] + share * far.realised[key])]];
    });
  return ribbon({
    name: PREDICTION_INTERVAL,
    lower: edge('q05'),
    upper: edge('q95'),
    colour,
    opacity: REALISED_OPACITY,
  });
}

function describeDay(style: ChartStyle, shown: Plotted, unit: VolatilityUnit, index: number): Tip {
  const { palette } = style;
  const figures = figuresIn(style);
  const at = (key: keyof Band): number => shown.volatility(key, index);
  const ahead = index - shown.returns.length + 1;
  const rows: Tip['rows'] = [
    {
      label: `${ahead > 0 ? 'Forecast' : 'Volatility'}, ${figures.volatilityLabel(unit)}`,
      value: figures.volatility(at('mean'), unit),
      colour: ahead > 0 ? palette.accent : palette.primary,
    },
    { label: CREDIBLE_INTERVAL, value: figures.volatilityRange({ q05: at('q05'), q95: at('q95') }, unit) },
  ];
  const title = dayTitle(style, shown.days, index);
  if (ahead <= 0) {
    const move = figures.move(shown.returns[index]);
    const implied = shown.implied[index];
    if (implied)
      rows.push({ label: IMPLIED, value: figures.volatility(implied, unit), colour: palette.third });
    return {
      title,
      rows: [...rows, { label: capitalised(figures.moveNoun), value: move, colour: palette.neutral }],
    };
  }
  const term = shown.terms.find(({ horizon }) => horizon >= ahead);
  if (term) {
    const label = `${figures.ahead(term.horizon)}, prediction interval`;
    rows.push({ label, value: figures.volatilityRange(term.realised, unit) });
  }
  return { title: `${title} · ${figures.horizon(ahead)} ahead`, rows };
}

/** Volatility running on into its forecast, with both kinds of band, above the returns. */
export function forecastChart(data: ForecastChartData, look: ChartStyle): EChartsOption {
  const { forecast, unit = 'daily' } = data;
  const style = { ...look, kind: { daysPerYear: forecast.daysPerYear, levelUnit: data.series.levelUnit } };
  const { palette } = style;
  const figures = figuresIn(style);
  const { scale, axisName } = volatilityScale(style, unit);
  const shown = plotted(data, style.interactive);
  const { days, returns } = shown;
  const [past, total] = [returns.length, days.xs.length];
  const longRun = forecast.longRunVolatility?.q50;
  const longRunPoints = days.xs.slice(past - 1).map((x): Point => [x, (longRun ?? 0) * scale]);
  const impliedPoints = shown.implied.flatMap((value, day): Point[] =>
    value ? [[days.xs[day], value * scale]] : [],
  );
  const hasImplied = impliedPoints.length > 0;
  const moves = capitalised(figures.moveNoun);
  return {
    ...canvas(style),
    legend: legend(style, [
      'Volatility',
      'Forecast',
      ribbonEntry(PREDICTION_INTERVAL, 1.5 * REALISED_OPACITY),
      ribbonEntry(CREDIBLE_INTERVAL, DOUBT_OPACITY),
      ...(longRun ? ['Long-run level'] : []),
      ...(hasImplied ? [IMPLIED] : []),
    ]),
    grid: [
      { ...MARGIN, bottom: '40%' },
      { ...MARGIN, top: '65%', bottom: bottomMargin(style, days) },
    ],
    xAxis: [timeAxis(style, days, false), { ...timeAxis(style, days), gridIndex: 1 }],
    yAxis: [
      yAxis(style, axisName, { min: 0, splitNumber: 5 }),
      yAxis(style, `${moves}, ${figures.unit}`, { gridIndex: 1, splitNumber: 2 }),
    ],
    axisPointer: { link: [{ xAxisIndex: 'all' }] },
    dataZoom: timeZoom(style, days, [
      Math.max(0, past - (data.pastDays ?? past)),
      Math.min(total, past + (data.futureDays ?? total)) - 1,
    ]),
    tooltip: crosshair(style, days.xs, (index) => describeDay(style, shown, unit, index)),
    series: [
      ...realisedRange(shown, scale, palette.accent),
      ...(hasImplied ? [line(IMPLIED, impliedPoints, { colour: palette.third, width: 1 })] : []),
      ...fan(shown, scale, palette, 'Volatility'),
      ...fan(shown, scale, palette, 'Forecast'),
      ...(longRun
        ? [line('Long-run level', longRunPoints, { colour: palette.muted, width: 1, dash: 'dashed' })]
        : []),
      {
        ...line(moves, points(days.xs.slice(0, past), returns, figures.scale), {
          colour: palette.neutral,
          width: 1,
        }),
        xAxisIndex: 1,
        yAxisIndex: 1,
      },
    ],
  };
}
