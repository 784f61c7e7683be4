import { modelLabel } from '../../engine/labels';
import type { RiskFigure } from '../../engine/risk/types';
import type { FitResult } from '../fit-result';
import { sharedNotes, table } from './layout';
import { annualised, band, fixed, level, money } from './numbers';

/** One series in the table of `fit --all`. */
export interface FitRow {
  title: string;
  cells: Record<string, string>;
  warnings: { name: string; message: string }[];
}

export function fitRow({
  series,
  model,
  method,
  side = 'long',
  forecast,
  risk,
  whatIf,
  converged,
  warnings,
}: FitResult): FitRow {
  const { volatility } = forecast.days[0];
  const sooner = (a: RiskFigure, b: RiskFigure): number => a.horizon - b.horizon || b.level - a.level;
  const [figure] = risk.toSorted(sooner);
  return {
    title: `${modelLabel(model)}, method ${method}: next-day volatility, and the ${figure.horizon}-day ${level(figure.level)} loss of a ${side} position`,
    cells: {
      '<Series': series.name,
      Returns: String(series.count),
      '<Last date': series.lastDate ?? '-',
      'Daily %': fixed(volatility.mean, 3),
      '90% band': band(volatility),
      'Annual %': annualised(volatility.mean, forecast.daysPerYear),
      'VaR %': fixed(figure.var, 2),
      'ES %': fixed(figure.es, 2),
      ...('money' in figure && figure.money && { 'VaR in money': money(figure.money.var) }),
      ...(whatIf && { [`Daily % after ${whatIf.movePercent}%`]: fixed(whatIf.volatility.mean, 3) }),
      '<': converged ? '' : 'not converged',
    },
    warnings: warnings.map(({ message }) => ({ name: series.name, message })),
  };
}

export function fitsText(rows: FitRow[]): string[] {
  return [
    rows[0].title,
    table(
      Object.keys(rows[0].cells),
      rows.map(({ cells }) => Object.values(cells)),
    ),
    sharedNotes(
      'Warnings',
      rows.flatMap(({ warnings }) => warnings),
    ),
  ];
}
