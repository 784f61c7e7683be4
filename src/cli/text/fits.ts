import type { RiskDetail } from '../../engine/risk/types';
import { type InstrumentLine, periodsOf, instrumentTable } from '../../tables/instruments';
import type { FitResult } from '../../workspace/instruments/answers';
import { block, manyFindings } from './layout';
import { level } from './numbers';
import { capMark, capNote } from './risk';
import { tableText } from './table';
import { kindOfFit } from './units';

/** One series in the table of `fit --all`. */
export interface FitRow extends InstrumentLine, Pick<FitResult, 'method' | 'side' | 'warnings'> {
  count: number;
  figure: RiskDetail;
  afterMove?: number;
}

export function fitRow(fit: FitResult): FitRow {
  const { series, model, converged, method, side, warnings } = fit;
  const [figure] = (fit.risk as RiskDetail[]).toSorted((a, b) => a.horizon - b.horizon || b.level - a.level);
  const figures = {
    volatility: fit.forecast.days[0].volatility,
    positionRisk: figure.money,
    figure,
    afterMove: fit.whatIf?.volatility.mean,
  };
  return { ...series, ...kindOfFit(fit), ...figures, model, converged, method, side, warnings };
}

export function fitsText(rows: FitRow[]): string[] {
  const [{ method, side = 'long', figure }] = rows;
  const { noun: period } = periodsOf(rows);
  const table = instrumentTable(rows, (row) => row.figure.share ?? row.figure, 'daily', figure.level);
  const marksOf = (row: FitRow): string =>
    [!row.converged && 'not converged', capMark(row.figure)].filter(Boolean).join(', ');
  table.columns.splice(1, 0, { label: 'Returns', unit: 'count', value: ({ count }) => count });
  table.columns.push(
    { label: 'After the move', unit: 'volatility', value: ({ afterMove }) => afterMove, optional: true },
    { label: '', unit: 'text', value: marksOf, optional: true },
  );
  return [
    block(
      `Next-${period} volatility, and the ${figure.horizon}-${period} ${level(figure.level)} loss of a ${side} position; method ${method}`,
      tableText(table),
      capNote(rows.map((row) => row.figure)),
    ),
    ...manyFindings(rows, 'fit --series NAME'),
  ];
}
