import type { EChartsOption } from 'echarts';
import type { PastForecast } from '../engine/forecast/types';
import type { VolatilityUnit } from '../format';
import { line, points, yAxis } from './parts';
import { figuresIn, volatilityScale, type ChartStyle } from './style';
import { timeline, timeChart } from './timeline';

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
  return timeChart(style, days, {
    legend: curves.map(({ label }) => label),
    yAxis: yAxis(style, axisName, { min: 0 }),
    describe: (index, date) => ({
      title: `${figures.ahead(horizon)} from ${date}`,
      rows: curves.map(({ label, of, colour }) => ({
        label,
        colour,
        value: figures.volatility(forecasts[index][of], unit),
      })),
    }),
    series: curves.map((curve) => {
      const values = forecasts.map((forecast) => forecast[curve.of]);
      return line(curve.label, points(days.xs, values, scale), curve);
    }),
  });
}
