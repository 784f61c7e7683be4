import { refuse, requireWhole } from '../options';
import type { ReturnSeries } from '../types';
import type { LossSign, RiskRequest } from './types';

export const STANDARD_LEVELS = [0.95, 0.975, 0.99];
export const STANDARD_HORIZONS = [1, 10];
export const LONGEST_HORIZON = 2520;
/** Under a t law the mean of an unbounded rise in price is infinite, so a short's loss counts up to this many times the price. */
export const LARGEST_RISE = 10;

/** A request that has been checked, with its defaults. */
export interface Holding {
  horizons: number[];
  levels: number[];
  sign: LossSign;
  position: number | null;
  isLevel: boolean;
}

export function holdingOf(request: RiskRequest, series: Pick<ReturnSeries, 'name' | 'levelUnit'>): Holding {
  const { horizons = STANDARD_HORIZONS, levels = STANDARD_LEVELS, dv01 = null } = request;
  const { side = 'long', position = null } = dv01 === null ? request : heldByDv01(dv01, request, series);
  for (const horizon of horizons) requireWhole('--horizon, in days,', horizon, 1, LONGEST_HORIZON);
  for (const level of levels) {
    if (!(level > 0.5 && level <= 0.9999))
      refuse(`--level must be above 0.5 and at most 0.9999, such as 0.99, not ${level}.`);
  }
  if (side !== 'long' && side !== 'short') refuse(`The side must be long or short, not ${side}.`);
  if (position !== null && !(position > 0 && position < 1e30)) {
    refuse(`--position must be a positive amount, not ${position}. Use --short for a short position.`);
  }
  return { horizons, levels, sign: side === 'long' ? -1 : 1, position, isLevel: Boolean(series.levelUnit) };
}

/** A positive DV01 loses when the yield rises, so it is short of the level. */
function heldByDv01(
  dv01: number,
  { position }: RiskRequest,
  { name, levelUnit }: Pick<ReturnSeries, 'name' | 'levelUnit'>,
): Pick<RiskRequest, 'side' | 'position'> {
  if (!levelUnit)
    refuse(
      `--dv01 is for a yield, and ${name} is not read as a level. Use --values level, or give --position.`,
    );
  if (position != null) refuse('Give --dv01 or --position, not both.');
  if (!(Math.abs(dv01) > 0 && Math.abs(dv01) < 1e28))
    refuse(`--dv01 must be an amount other than 0, not ${dv01}.`);
  return {
    side: dv01 > 0 ? 'short' : 'long',
    position: Math.abs(dv01) * (levelUnit === 'basis-points' ? 1 : 100),
  };
}
