import type { EChartsOption } from 'echarts';
import { DISTRIBUTION_NAMES, VARIANCE_NAMES } from '../engine/catalogue';
import type { Diagnostics } from '../engine/diagnostics/types';
import type { Forecast } from '../engine/forecast/types';
import type { ModelSpec } from '../engine/types';
import type { VolatilityUnit } from '../format';
import { capitalised } from '../text';
import { canvas, dots, legend, line, MARGIN, points, xAxis, yAxis, type Stroke } from './parts';
import { figuresIn, volatilityScale, type ChartStyle, type Palette } from './style';
import { crosshair } from './tooltip';

export interface OverlayChartData {
  models: { label: string; model: ModelSpec; forecast: Forecast }[];
  /** Daily unless given. */
  unit?: VolatilityUnit;
}

const DASHES = ['dotted', 'dashed', 'solid'] as const;

/** A colour for the variance model and a dash for the distribution, so a line keeps its look whatever its rank. */
export function modelStroke({ dist, variance }: ModelSpec, palette: Palette): Required<Stroke> {
  const colours = [
    palette.text,
    palette.neutral,
    palette.primary,
    palette.accent,
    palette.third,
    palette.fourth,
  ];
  return {
    colour: colours[VARIANCE_NAMES.indexOf(variance) % colours.length],
    width: 1.75,
    dash: DASHES[DISTRIBUTION_NAMES.indexOf(dist) % DASHES.length],
  };
}

/** Of ranked models, the first of each variance model: its distribution hardly moves a forecast of volatility. */
function leadingModels<Entry extends { model: ModelSpec }>(ranked: Entry[]): Entry[] {
  return ranked.filter(
    (entry) => entry === ranked.find(({ model }) => model.variance === entry.model.variance),
  );
}

/** The forecasts of the leading models over each other. */
export function overlayChart({ models, unit = 'daily' }: OverlayChartData, look: ChartStyle): EChartsOption {
  const style = { ...look, kind: { ...look.kind, daysPerYear: models[0]?.forecast.daysPerYear ?? 252 } };
  const figures = figuresIn(style);
  const { scale, axisName } = volatilityScale(style, unit);
  const horizons = models[0]?.forecast.days.map((day) => day.horizon) ?? [];
  const curves = leadingModels(models).map(({ label, model, forecast }) => ({
    label,
    ...modelStroke(model, style.palette),
    values: forecast.days.map((day) => day.volatility.mean),
  }));
  const ahead = `${capitalised(figures.period.noun)}s ahead`;
  return {
    ...canvas(style),
    grid: { ...MARGIN, top: 52 },
    legend: legend(
      style,
      curves.map((curve) => curve.label),
    ),
    xAxis: xAxis(style, ahead, { min: 0, max: 'dataMax', axisLabel: { showMaxLabel: false } }),
    yAxis: yAxis(style, axisName),
    dataZoom: style.interactive ? [{ type: 'inside', minValueSpan: 5 }] : [],
    tooltip: crosshair(style, horizons, (index) => ({
      title: `${figures.horizon(horizons[index])} ahead`,
      rows: curves.map(({ label, colour, values }) => ({
        label,
        colour,
        value: figures.volatility(values[index], unit),
      })),
    })),
    series: curves.map((curve) => line(curve.label, points(horizons, curve.values, scale), curve)),
  };
}

/** Standardised residuals against the quantiles of the fitted distribution. */
export function qqChart({ theoretical, observed }: Diagnostics['qq'], style: ChartStyle): EChartsOption {
  const { palette, format } = style;
  const ends = [theoretical[0], theoretical[theoretical.length - 1]];
  return {
    ...canvas(style),
    legend: legend(style, [{ name: 'Residuals' }, 'Perfect fit']),
    xAxis: xAxis(style, 'Fitted distribution, standard deviations'),
    yAxis: yAxis(style, 'Residual, standard deviations'),
    tooltip: crosshair(style, theoretical, (index) => ({
      title: `Expected ${format.number(theoretical[index])}`,
      rows: [{ label: 'Observed', value: format.number(observed[index]), colour: palette.primary }],
    })),
    series: [
      dots('Residuals', points(theoretical, observed), palette.primary, 4),
      line('Perfect fit', points(ends, ends), { colour: palette.accent, width: 1.25, dash: 'dashed' }),
    ],
  };
}

/** The next day's volatility after each return. */
export function newsImpactChart(
  { returns, volatility }: Diagnostics['newsImpact'],
  style: ChartStyle,
): EChartsOption {
  const { palette } = style;
  const figures = figuresIn(style);
  const { scale, axisName } = volatilityScale(style, 'daily');
  const name = `Next-${figures.period.noun} volatility`;
  const moves = returns.map((move) => move * scale);
  return {
    ...canvas(style),
    legend: legend(style, [name]),
    xAxis: xAxis(style, `The latest ${figures.moveNoun}, ${figures.unit}`),
    yAxis: yAxis(style, axisName),
    tooltip: crosshair(style, moves, (index) => ({
      title: `After ${figures.move(returns[index])}`,
      rows: [{ label: name, value: figures.amount(volatility[index]), colour: palette.primary }],
    })),
    series: [line(name, points(moves, volatility, scale), { colour: palette.primary, width: 2 })],
  };
}
