import type { Fit } from '../../engine/summary/types';
import { unitScale } from '../../format';
import { measureOf, type Measure, type SeriesKind } from '../../format/measure';
import { legible } from './numbers';

/** The figures of one series as digits, in percent or a level's unit. Each is given in the engine's own unit. */
export interface Units extends Measure {
  kind: SeriesKind;
  /** A loss or a move. */
  size: (value: number | undefined) => string;
  /** One period's volatility. */
  volatility: (value: number) => string;
  /** The same by the year. */
  annual: (value: number) => string;
  /** Digits with their unit, for where no heading gives it. */
  withUnit: (digits: string) => string;
}

export function unitsOf(kind: SeriesKind): Units {
  const measure = measureOf(kind);
  const { isLevel, unit, scale } = measure;
  const write = (value: number | undefined, decimals: number): string =>
    isLevel ? legible((value ?? NaN) * scale, 0, 3) : legible(value, decimals);
  return {
    ...measure,
    kind,
    size: (value) => write(value, 2),
    volatility: (value) => write(value, 3),
    annual: (value) => write(value * unitScale('annual', kind.daysPerYear), 1),
    withUnit: (digits) => (isLevel ? `${digits} ${unit}` : `${digits}%`),
  };
}

export const kindOfFit = ({ series, forecast }: Pick<Fit, 'series' | 'forecast'>): SeriesKind => ({
  daysPerYear: forecast.daysPerYear,
  levelUnit: series.levelUnit,
});

export const unitsOfFit = (fit: Pick<Fit, 'series' | 'forecast'>): Units => unitsOf(kindOfFit(fit));
