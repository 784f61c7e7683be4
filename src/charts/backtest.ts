import type { EChartsOption } from 'echarts';
import { exceedsVar } from '../engine/backtest/exceptions';
import type { Backtest, BacktestDay } from '../engine/backtest/types';
import { capitalised } from '../text';
import { baselineStroke, canvas, dots, legend, line, MARGIN, points, yAxis, type Stroke } from './parts';
import { figuresIn, type ChartStyle } from './style';
import { bottomMargin, dayTitle, timeAxis, timeline, timeZoom } from './timeline';
import { crosshair } from './tooltip';

export interface BacktestChartData {
  backtest: Pick<Backtest, 'days' | 'baselines'> & { side?: 'long' | 'short' };
  /** 0.99 unless given. */
  level?: number;
  /** Whether the baselines' VaR is drawn too: it is unless this is false. */
  baselines?: boolean;
}

/** Returns against the VaR that was forecast for them, with the exceptions marked. */
export function backtestChart(data: BacktestChartData, style: ChartStyle): EChartsOption {
  const { palette, format } = style;
  const { backtest, level = 0.99, baselines = true } = data;
  const figures = figuresIn(style);
  const noun = capitalised(figures.moveNoun);
  /** A short position loses when the price rises, so its VaR is drawn above the returns. */
  const lossSign = backtest.side === 'short' ? 1 : -1;
  const days = timeline(backtest.days.map((day) => day.date));
  const returns = backtest.days.map((day) => day.return);
  const losses = (forecasts: BacktestDay[]): number[] =>
    forecasts.map((day) => day.risk.find((risk) => risk.level === level)?.var ?? NaN);
  const limits: ({ label: string; values: number[] } & Stroke)[] = [
    { label: `${format.level(level)} VaR`, values: losses(backtest.days), colour: palette.primary },
    ...(baselines ? backtest.baselines : []).map((baseline) => ({
      label: baseline.label,
      values: losses(baseline.days),
      ...baselineStroke(baseline.name, style),
    })),
  ];
  const isException = (index: number): boolean =>
    exceedsVar(-lossSign * returns[index], limits[0].values[index]);
  const moves = points(days.xs, returns, figures.scale);
  const exceptions = moves.filter((_, index) => isException(index));
  return {
    ...canvas(style),
    grid: { ...MARGIN, bottom: bottomMargin(style, days) },
    legend: legend(style, [noun, { name: 'Exception' }, ...limits.map((limit) => limit.label)]),
    xAxis: timeAxis(style, days),
    yAxis: yAxis(style, `${noun}, ${figures.period.adjective} ${figures.unit}`, { splitNumber: 6 }),
    dataZoom: timeZoom(style, days),
    tooltip: crosshair(style, days.xs, (index) => ({
      title: dayTitle(style, days, index) + (isException(index) ? ' · exception' : ''),
      rows: [
        { label: noun, value: figures.move(returns[index]), colour: palette.neutral },
        ...limits.map(({ label, colour, values }) => ({
          label,
          colour,
          value: figures.move(lossSign * values[index]),
        })),
      ],
    })),
    series: [
      line(noun, moves, { colour: palette.neutral, width: 0.7 }),
      ...limits.map((limit, index) => ({
        ...line(limit.label, points(days.xs, limit.values, lossSign * figures.scale), limit),
        z: index === 0 ? 4 : 3,
      })),
      { ...dots('Exception', exceptions, palette.accent, 9), symbol: 'diamond', itemStyle: { opacity: 1 } },
    ],
  };
}
