import type { EChartsOption } from 'echarts';
import type { Density, PosteriorView } from '../engine/posterior/types';
import { parameterSymbol } from '../format';
import { canvas, dots, legend, line, MARGIN, points, TIGHT, xAxis, yAxis, type Stroke } from './parts';
import type { ChartStyle } from './style';
import { crosshair, nearestIndex } from './tooltip';

export interface DensityChartData extends Density {
  /** What the main curve is called: "Posterior" unless given. */
  label?: string;
  /** Another density laid over it, such as MCMC's. */
  reference?: { label: string; x: number[]; density: number[] };
}

/** A parameter's posterior density over its prior. */
export function densityChart(data: DensityChartData, style: ChartStyle): EChartsOption {
  const { palette, format } = style;
  const { x, prior, reference, label = 'Posterior' } = data;
  const symbol = parameterSymbol(data.name);
  const curves: ({ label: string; x: number[]; density: number[] } & Stroke)[] = [
    { label, x, density: data.posterior, colour: palette.primary },
  ];
  if (prior) curves.push({ label: 'Prior', x, density: prior, colour: palette.neutral, dash: 'dotted' });
  if (reference) curves.push({ ...reference, colour: palette.accent, dash: 'dashed' });
  return {
    ...canvas(style),
    grid: { ...MARGIN, left: 28, right: 14 },
    legend: legend(
      style,
      curves.map((curve) => curve.label),
    ),
    xAxis: xAxis(style, symbol, TIGHT),
    yAxis: yAxis(style, 'Density', { min: 0, nameGap: 8, axisLabel: { show: false } }),
    tooltip: crosshair(style, x, (index) => ({
      title: `${symbol} = ${format.significant(x[index])}`,
      rows: curves.map((curve) => ({
        label: curve.label,
        value: format.significant(curve.density[nearestIndex(curve.x, x[index])], 3),
        colour: curve.colour,
      })),
    })),
    series: curves.map((curve, index) => ({
      ...line(curve.label, points(curve.x, curve.density), curve),
      ...(index === 0 && { areaStyle: { opacity: 0.16 } }),
    })),
  };
}

/** Joint draws of two parameters. */
export function pairChart(
  { draws, x, y }: { draws: PosteriorView['draws']; x: string; y: string },
  style: ChartStyle,
): EChartsOption {
  return {
    ...canvas(style),
    grid: { ...MARGIN, top: 12, right: 14 },
    xAxis: xAxis(style, parameterSymbol(x), TIGHT),
    yAxis: yAxis(style, parameterSymbol(y), { ...TIGHT, nameRotate: 0 }),
    series: [
      {
        ...dots('Draws', points(draws[x], draws[y]), style.palette.primary, 3),
        itemStyle: { opacity: 0.45 },
      },
    ],
  };
}

/** The ELBO at each iteration of the fit. */
export function traceChart(trace: PosteriorView['trace'], style: ChartStyle): EChartsOption {
  const { palette, format } = style;
  const iterations = trace.map((step) => step.iteration);
  const elbos = trace.map((step) => step.elbo);
  return {
    ...canvas(style),
    grid: { ...MARGIN, top: 12, left: 84 },
    xAxis: xAxis(style, 'Iteration', { minInterval: 1 }),
    yAxis: yAxis(style, 'ELBO', { nameGap: 66 }),
    tooltip: crosshair(style, iterations, (index) => ({
      title: `Iteration ${format.integer(iterations[index])}`,
      rows: [{ label: 'ELBO', value: format.number(elbos[index]), colour: palette.primary }],
    })),
    series: [line('ELBO', points(iterations, elbos), { colour: palette.primary })],
  };
}
