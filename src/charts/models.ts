import type { EChartsOption } from 'echarts';
import type { Diagnostics } from '../engine/diagnostics/types';
import type { Forecast } from '../engine/forecast/types';
import type { ModelSpec } from '../engine/types';
import { unitLabel, unitScale, type VolatilityUnit } from '../format';
import { canvas, dots, legend, line, MARGIN, points, xAxis, yAxis, type Stroke } from './parts';
import type { ChartStyle, Palette } from './style';
import { crosshair } from './tooltip';

export interface OverlayChartData {
  models: { label: string; model: ModelSpec; forecast: Forecast }[];
  /** Daily unless given. */
  unit?: VolatilityUnit;
}

/** A colour for the law and a dash for the variance model, so a line keeps its look whatever its rank. */
export function modelStroke({ dist, variance, order }: ModelSpec, palette: Palette): Required<Stroke> {
  const colour = { skewt: palette.primary, t: palette.accent, normal: palette.third }[dist];
  const garchDash = order.join() === '1,1' ? 'dashed' : 'dotted';
  return { colour, width: 1.75, dash: variance === 'gjr' ? 'solid' : garchDash };
}

/** The forecasts of several models over each other. */
export function overlayChart({ models, unit = 'daily' }: OverlayChartData, style: ChartStyle): EChartsOption {
  const { palette, format } = style;
  const horizons = models[0]?.forecast.days.map((day) => day.horizon) ?? [];
  const curves = models.map(({ label, model, forecast }) => ({
    label,
    ...modelStroke(model, palette),
    values: forecast.days.map((day) => day.volatility.mean * unitScale(unit, forecast.daysPerYear)),
  }));
  return {
    ...canvas(style),
    grid: { ...MARGIN, top: 52 },
    legend: legend(
      style,
      curves.map((curve) => curve.label),
    ),
    xAxis: xAxis(style, 'Trading days ahead', { min: 0, max: 'dataMax', axisLabel: { showMaxLabel: false } }),
    yAxis: yAxis(style, `Volatility, ${unitLabel(unit)} %`),
    dataZoom: style.interactive ? [{ type: 'inside', minValueSpan: 5 }] : [],
    tooltip: crosshair(style, horizons, (index) => ({
      title: `${format.count(horizons[index], 'day')} ahead`,
      rows: curves.map(({ label, colour, values }) => ({
        label,
        colour,
        value: format.percent(values[index]),
      })),
    })),
    series: curves.map((curve) => line(curve.label, points(horizons, curve.values), curve)),
  };
}

/** Standardised residuals against the quantiles of the fitted law. */
export function qqChart({ theoretical, observed }: Diagnostics['qq'], style: ChartStyle): EChartsOption {
  const { palette, format } = style;
  const ends = [theoretical[0], theoretical[theoretical.length - 1]];
  return {
    ...canvas(style),
    legend: legend(style, [{ name: 'Residuals' }, 'Perfect fit']),
    xAxis: xAxis(style, 'Fitted law, standard deviations'),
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
  const { palette, format } = style;
  const name = 'Next-day volatility';
  return {
    ...canvas(style),
    legend: legend(style, [name]),
    xAxis: xAxis(style, 'Today’s return, %'),
    yAxis: yAxis(style, 'Volatility, daily %'),
    tooltip: crosshair(style, returns, (index) => ({
      title: `After ${format.signedPercent(returns[index])}`,
      rows: [{ label: name, value: format.percent(volatility[index]), colour: palette.primary }],
    })),
    series: [line(name, points(returns, volatility), { colour: palette.primary, width: 2 })],
  };
}
