import type { EChartsOption } from 'echarts';
import type { PastForecast } from '../engine/forecast/types';
import type { VolatilityUnit } from '../format';
import { canvas, legend, line, MARGIN, points, yAxis } from './parts';
import { figuresIn, volatilityScale, type ChartStyle } from './style';
import { bottomMargin, dayTitle, timeAxis, timeline, timeZoom } from './timeline';
import { crosshair } from './tooltip';

interface PastForecastsData {
  forecasts: PastForecast[];
  horizon: number;
  unit: VolatilityUnit;
}

/** What was forecast on each past day for the `horizon` days after it, over what those days brought. */
export function pastForecastsChart(
  { forecasts, horizon, unit }: PastForecastsData,
  style: ChartStyle,
): EChartsOption {
  const { palette } = style;
  const figures = figuresIn(style);
  const { scale, axisName } = volatilityScale(style, unit);
  const days = timeline(forecasts.map(({ asOf, count }) => asOf ?? `#${count}`));
  const curves = [
    { label: 'What came', of: 'realised', colour: palette.neutral, width: 1.25 },
    { label: 'What was forecast', of: 'forecast', colour: palette.accent, width: 1.75 },
  ] as const;
  return {
    ...canvas(style),
    grid: { ...MARGIN, bottom: bottomMargin(style, days) },
    legend: legend(
      style,
      curves.map(({ label }) => label),
    ),
    xAxis: timeAxis(style, days),
    yAxis: yAxis(style, axisName, { min: 0 }),
    dataZoom: timeZoom(style, days),
    tooltip: crosshair(style, days.xs, (index) => ({
      title: `${figures.ahead(horizon)} from ${dayTitle(style, days, index)}`,
      rows: curves.map(({ label, of, colour }) => ({
        label,
        colour,
        value: figures.volatility(forecasts[index][of], unit),
      })),
    })),
    series: curves.map((curve) => {
      const values = forecasts.map((forecast) => forecast[curve.of]);
      return line(curve.label, points(days.xs, values, scale), curve);
    }),
  };
}
