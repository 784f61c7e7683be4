import type { EChartsOption, YAXisComponentOption } from 'echarts';
import { exceedsVar } from '../engine/backtest/exceptions';
import type { Backtest, BacktestDay } from '../engine/backtest/types';
import { DAY_MS } from '../engine/calendar/days';
import { capitalised } from '../text';
import { baselineStroke, dots, line, points, yAxis } from './parts';
import { figuresIn, type ChartStyle } from './style';
import { timeAxis, timeline, timeChart } from './timeline';

export interface BacktestChartData {
  backtest: Pick<Backtest, 'days' | 'baselines'> & { side?: 'long' | 'short' };
  /** 0.99 unless given. */
  level?: number;
  /** Whether the baselines' VaR is drawn too: it is unless this is false. */
  baselines?: boolean;
}

/** Each day's move or P&L, and the VaR that was forecast for it. */
export interface Outcomes {
  noun: string;
  dates: (string | null)[];
  moves: number[];
  /** The VaR, which says what is an exception, and the baselines' by their names. */
  forecast: { label: string; var: number[] };
  baselines: { name: string; label: string; var: number[] }[];
  /** 1 where a rise is the loss, so that the VaR is drawn above the moves. */
  lossSign: 1 | -1;
  /** From the unit of the figures to that of the axis. */
  scale: number;
  yAxis: YAXisComponentOption;
  writeMove: (move: number) => string;
  writeVar: (loss: number) => string;
  /** Draws a column for each day, in place of a line. */
  hasColumns?: boolean;
}

const ROOM_FOR_A_COLUMN = 0.7 * DAY_MS;

/** Outcomes against their VaR, with the exceptions marked. */
export function exceptionsChart(data: Outcomes, style: ChartStyle): EChartsOption {
  const { noun, moves, forecast, lossSign, scale, hasColumns } = data;
  const { palette } = style;
  const days = timeline(data.dates);
  const limits = [
    { ...forecast, colour: palette.primary },
    ...data.baselines.map((baseline) => ({ ...baseline, ...baselineStroke(baseline.name, style) })),
  ];
  const isException = (index: number): boolean => exceedsVar(-lossSign * moves[index], forecast.var[index]);
  const drawn = points(days.xs, moves, scale);
  const exceptions = drawn.filter((_, index) => isException(index));
  const chart = timeChart(style, days, {
    legend: [hasColumns ? { name: noun } : noun, { name: 'Exception' }, ...limits.map(({ label }) => label)],
    yAxis: data.yAxis,
    zooms: !hasColumns,
    describe: (index, date) => ({
      title: date + (isException(index) ? ' · exception' : ''),
      rows: [
        { label: noun, value: data.writeMove(moves[index]), colour: palette.neutral },
        ...limits.map((limit) => ({ ...limit, value: data.writeVar(limit.var[index]) })),
      ],
    }),
    series: [
      hasColumns
        ? {
            type: 'bar',
            name: noun,
            data: drawn,
            color: palette.neutral,
            barMaxWidth: 18,
            emphasis: { disabled: true },
          }
        : line(noun, drawn, { colour: palette.neutral, width: 0.7 }),
      ...limits.map((limit, index) => ({
        ...line(limit.label, points(days.xs, limit.var, lossSign * scale), limit),
        z: index === 0 ? 4 : 3,
      })),
      { ...dots('Exception', exceptions, palette.accent, 9), symbol: 'diamond', itemStyle: { opacity: 1 } },
    ],
  });
  const [min, max] = [days.xs[0] - ROOM_FOR_A_COLUMN, days.xs[moves.length - 1] + ROOM_FOR_A_COLUMN];
  return hasColumns ? { ...chart, xAxis: { ...timeAxis(style, days), min, max } } : chart;
}

/** An instrument's returns against their VaR. */
export function backtestChart(data: BacktestChartData, style: ChartStyle): EChartsOption {
  const { backtest, level = 0.99, baselines = true } = data;
  const { moveNoun, period, unit, scale, move } = figuresIn(style);
  const noun = capitalised(moveNoun);
  const lossSign = backtest.side === 'short' ? 1 : -1;
  const losses = (days: BacktestDay[]): number[] =>
    days.map((day) => day.risk.find((risk) => risk.level === level)?.var ?? NaN);
  const outcomes: Outcomes = {
    noun,
    dates: backtest.days.map((day) => day.date),
    moves: backtest.days.map((day) => day.return),
    forecast: { label: `${style.format.level(level)} VaR`, var: losses(backtest.days) },
    baselines: baselines ? backtest.baselines.map((each) => ({ ...each, var: losses(each.days) })) : [],
    lossSign,
    scale,
    yAxis: yAxis(style, `${noun}, ${period.adjective} ${unit}`, { splitNumber: 6 }),
    writeMove: move,
    writeVar: (loss) => move(lossSign * loss),
  };
  return exceptionsChart(outcomes, style);
}
