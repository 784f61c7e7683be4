import type { EChartsOption } from 'echarts';
import { exceedsVar } from '../../engine/backtest/exceptions';
import { DAY_MS } from '../../engine/calendar/days';
import { MEASURE_LABELS, type BookLedgerRow } from '../../engine/portfolio/ledger';
import type { BookBacktest } from '../../engine/portfolio/types';
import { baselineStroke, canvas, dots, legend, line, MARGIN, points, type Stroke } from '../parts';
import type { ChartStyle } from '../style';
import { bottomMargin, dayTitle, timeAxis, timeline, timeZoom } from '../timeline';
import { crosshair } from '../tooltip';
import { moneyAxis } from './money';

/** Each day's P&L, beside the VaR that was forecast for it. */
export interface RecordChartData {
  days: { date: string; profit: number; var: number }[];
  currency: string | null;
  baselines?: { name: string; label: string; var: number[] }[];
}

/** Up to this many days, each has a column. */
const MOST_COLUMNS = 130;
const ROOM_FOR_A_COLUMN = 0.7 * DAY_MS;

/** The ledger's outcomes over single days, in its latest currency. */
export function ledgerRecord(ledger: BookLedgerRow[]): RecordChartData {
  const currency = ledger.at(-1)?.currency ?? null;
  const days = ledger.flatMap(({ asOf, outcome, ...row }) =>
    outcome?.days === 1 && row.currency === currency
      ? { date: asOf, profit: outcome.profit, var: outcome.var }
      : [],
  );
  return { days, currency };
}

export function backtestRecord(backtest: BookBacktest, currency: string | null): RecordChartData {
  const days = backtest.days.map(({ date, profit, risk }) => ({
    date,
    profit,
    var: risk.find(({ level }) => level === 0.99)?.var ?? NaN,
  }));
  return { days, currency, baselines: backtest.baselines };
}

/** A book's P&L against its 99% VaR, with the exceptions marked. */
export function recordChart(
  { days, currency, baselines = [] }: RecordChartData,
  style: ChartStyle,
): EChartsOption {
  const { palette, format } = style;
  const time = timeline(days.map(({ date }) => date));
  const profits = days.map(({ profit }) => profit);
  const limits: ({ label: string; values: number[] } & Stroke)[] = [
    { label: MEASURE_LABELS.var, values: days.map((day) => day.var), colour: palette.primary },
    ...baselines.map(({ name, label, var: values }) => ({
      label,
      values,
      ...baselineStroke(name, style),
    })),
  ];
  const isException = (index: number): boolean => exceedsVar(profits[index], days[index].var);
  const moves = points(time.xs, profits);
  const hasColumns = days.length <= MOST_COLUMNS;
  const margin = hasColumns && {
    min: time.xs[0] - ROOM_FOR_A_COLUMN,
    max: time.xs[days.length - 1] + ROOM_FOR_A_COLUMN,
  };
  const still = { ...style, interactive: style.interactive && !hasColumns };
  const money = (value: number): string => format.money(value, currency ?? '');
  return {
    ...canvas(style),
    grid: { ...MARGIN, bottom: bottomMargin(still, time) },
    legend: legend(style, [
      hasColumns ? { name: 'P&L' } : 'P&L',
      { name: 'Exception' },
      ...limits.map(({ label }) => label),
    ]),
    xAxis: { ...timeAxis(style, time), ...margin },
    yAxis: moneyAxis(style, 'P&L', currency, [...profits, ...limits[0].values]),
    dataZoom: timeZoom(still, time),
    tooltip: crosshair(style, time.xs, (index) => ({
      title: dayTitle(style, time, index) + (isException(index) ? ' · exception' : ''),
      rows: [
        { label: 'P&L', value: money(profits[index]), colour: palette.neutral },
        ...limits.map(({ label, colour, values }) => ({ label, colour, value: money(values[index]) })),
      ],
    })),
    series: [
      hasColumns
        ? {
            type: 'bar',
            name: 'P&L',
            data: moves,
            color: palette.neutral,
            barMaxWidth: 18,
            emphasis: { disabled: true },
          }
        : line('P&L', moves, { colour: palette.neutral, width: 0.7 }),
      ...limits.map((limit, index) => ({
        ...line(limit.label, points(time.xs, limit.values, -1), limit),
        z: index === 0 ? 4 : 3,
      })),
      {
        ...dots(
          'Exception',
          moves.filter((_, index) => isException(index)),
          palette.accent,
          9,
        ),
        symbol: 'diamond',
        itemStyle: { opacity: 1 },
      },
    ],
  };
}
