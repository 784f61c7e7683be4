export type VolatilityUnit = 'daily' | 'annual';

/** What a daily volatility is multiplied by to state it in `unit`. */
export function unitScale(unit: VolatilityUnit, daysPerYear: number): number {
  return unit === 'annual' ? Math.sqrt(daysPerYear) : 1;
}
