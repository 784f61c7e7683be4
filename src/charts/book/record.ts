import type { EChartsOption } from 'echarts';
import { MEASURE_LABELS, type BookLedgerRow } from '../../engine/portfolio/ledger';
import type { BookBacktest } from '../../engine/portfolio/types';
import { type Outcomes, exceptionsChart } from '../backtest';
import type { ChartStyle } from '../style';
import { moneyAxis } from './money';

/** Each day's P&L, beside the VaR that was forecast for it. */
export interface RecordChartData {
  days: { date: string; profit: number; var: number }[];
  currency: string | null;
  baselines?: { name: string; label: string; var: number[] }[];
}

/** Up to this many days, each has a column. */
const MOST_COLUMNS = 130;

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
  const [moves, losses] = [days.map(({ profit }) => profit), days.map((day) => day.var)];
  const money = (value: number): string => style.format.money(value, currency ?? '');
  const outcomes: Outcomes = {
    noun: 'P&L',
    dates: days.map(({ date }) => date),
    moves,
    forecast: { label: MEASURE_LABELS.var, var: losses },
    baselines,
    lossSign: -1,
    scale: 1,
    yAxis: moneyAxis(style, 'P&L', currency, [...moves, ...losses]),
    writeMove: money,
    writeVar: money,
    hasColumns: days.length <= MOST_COLUMNS,
  };
  return exceptionsChart(outcomes, style);
}
