import type { Band } from '../../engine/forecast/types';
import type { RiskDetail, RiskFigure } from '../../engine/risk/types';
import { unitScale } from '../../format';
import { measureOf, type Measure, type SeriesKind } from '../../format/measure';
import type { SheetCell, SheetRow } from '../types';
import { decimal } from './cells';

type Spread = Pick<Band, 'mean' | 'q05' | 'q95'>;

/** Cells of one series under headings that name its unit and period. Each value is given in the engine's unit. */
export interface UnitCells extends Measure {
  size(name: string, value: number | undefined): SheetRow;
  volatility(name: string, value: number): SheetRow;
  annual(name: string, value: number): SheetRow;
  band(spread: Spread): SheetRow;
  /** A price's losses as people read them. */
  shares(prefix: string, risk: RiskDetail | null): SheetRow;
  /** One period's VaR and ES at each level. */
  tails(figures: Omit<RiskFigure, 'horizon'>[]): SheetRow;
}

export function unitCells(kind: SeriesKind): UnitCells {
  const measure = measureOf(kind);
  const { unit, scale, period, isLevel } = measure;
  const scaled = (value: number | undefined, format?: string): SheetCell =>
    decimal((value ?? NaN) * scale, format);
  const size: UnitCells['size'] = (name, value) => ({ [`${name} (${unit})`]: scaled(value) });
  const volatility: UnitCells['volatility'] = (name, value) => ({
    [`${name} (${period.adjective} ${unit})`]: scaled(value),
  });
  return {
    ...measure,
    size,
    volatility,
    annual: (name, value) => ({
      [`${name} (annual ${unit})`]: scaled(value * unitScale('annual', kind.daysPerYear), '0.00'),
    }),
    band: ({ mean, q05, q95 }) => ({
      ...volatility('Volatility', mean),
      ...volatility('5% quantile', q05),
      ...volatility('95% quantile', q95),
    }),
    shares: (prefix, risk) =>
      isLevel
        ? {}
        : {
            [`${prefix}VaR (% of the position)`]: decimal(risk?.share?.var),
            [`${prefix}ES (% of the position)`]: decimal(risk?.share?.es),
            ...(risk?.share?.capped && { Capped: 'yes' }),
          },
    tails: (figures) =>
      Object.assign(
        {},
        ...figures.flatMap((figure) => [
          size(`1-${period.noun} ${100 * figure.level}% VaR`, figure.var),
          size(`1-${period.noun} ${100 * figure.level}% ES`, figure.es),
        ]),
      ) as SheetRow,
  };
}
