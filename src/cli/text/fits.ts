import { modelLabel } from '../../engine/labels';
import type { RiskDetail } from '../../engine/risk/types';
import type { Warning } from '../../engine/types';
import type { FitResult } from '../../workspace/instruments/answers';
import { block, tableOf } from './layout';
import { manyFindings } from './many-findings';
import { level, money } from './numbers';
import { capMark, capNote, lossOf } from './risk';
import { volatilityCells } from './rows';
import { unitsOfFit } from './units';

/** One series in the table of `fit --all`. */
export interface FitRow {
  name: string;
  method: string;
  side: string;
  figure: RiskDetail;
  cells: Record<string, string>;
  warnings: Warning[];
}

export function fitRow(fit: FitResult): FitRow {
  const { series, method, side = 'long', whatIf, warnings } = fit;
  const units = unitsOfFit(fit);
  const { size, withUnit } = units;
  const [figure] = (fit.risk as RiskDetail[]).toSorted((a, b) => a.horizon - b.horizon || b.level - a.level);
  const cells = {
    '<Series': series.name,
    Returns: String(series.count),
    '<Last date': series.lastDate ?? '',
    ...volatilityCells(fit.forecast.days[0].volatility, units),
    VaR: withUnit(size(lossOf(figure, 'var'))),
    ES: withUnit(size(lossOf(figure, 'es'))),
    'VaR in money': figure.money ? money(figure.money.var) : '',
    'After the move': whatIf ? withUnit(units.volatility(whatIf.volatility.mean)) : '',
    '<Model': modelLabel(fit.model),
    '<': [!fit.converged && 'not converged', capMark(figure)].filter(Boolean).join(', '),
  };
  return { name: series.name, method, side, figure, cells, warnings };
}

export function fitsText(rows: FitRow[]): string[] {
  const [{ method, side, figure }] = rows;
  const period = rows.some(({ cells }) => cells['<Period']) ? 'period' : 'day';
  return [
    block(
      `Next-${period} volatility, and the ${figure.horizon}-${period} ${level(figure.level)} loss of a ${side} position; method ${method}`,
      tableOf(rows.map(({ cells }) => cells)),
      capNote(rows.map((row) => row.figure)),
    ),
    ...manyFindings(rows, 'fit --series NAME'),
  ];
}
