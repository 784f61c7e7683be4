import { setting, words } from '../findings/words';
import { refuse, requireWhole } from '../options';
import type { ReturnSeries } from '../types';
import { LONGEST_HORIZON, STANDARD_HORIZONS, STANDARD_LEVELS } from './limits';
import type { LossSign, RiskRequest } from './types';

/** A request that has been checked, with its defaults. */
export interface CheckedRequest {
  horizons: number[];
  levels: number[];
  sign: LossSign;
  position: number | null;
  isLevel: boolean;
}

export function checkRequest(
  request: RiskRequest,
  series: Pick<ReturnSeries, 'name' | 'levelUnit'>,
): CheckedRequest {
  const { horizons = STANDARD_HORIZONS, levels = STANDARD_LEVELS, dv01 = null } = request;
  const { side = 'long', position = null } = dv01 === null ? request : heldByDv01(dv01, request, series);
  for (const horizon of horizons)
    requireWhole(words`${setting('horizons')}, in days,`, horizon, 1, LONGEST_HORIZON);
  for (const level of levels) {
    if (!(level > 0.5 && level <= 0.9999))
      refuse(words`${setting('levels')} must be above 0.5 and at most 0.9999, such as 0.99, not ${level}.`);
  }
  if (side !== 'long' && side !== 'short') refuse(`The side must be long or short, not ${side}.`);
  if (position !== null && !(position > 0 && position < 1e30)) {
    refuse(
      words`${setting('position')} must be a positive amount, not ${position}. Use ${setting('side', 'short')} for a short position.`,
    );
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
      words`${setting('dv01')} is for a yield, and ${name} is not read as a level. Use ${setting('values', 'level')}, or give ${setting('position')}.`,
    );
  if (position != null) refuse(words`Give ${setting('dv01')} or ${setting('position')}, not both.`);
  if (!(Math.abs(dv01) > 0 && Math.abs(dv01) < 1e28))
    refuse(words`${setting('dv01')} must be an amount other than 0, not ${dv01}.`);
  return {
    side: dv01 > 0 ? 'short' : 'long',
    position: Math.abs(dv01) * (levelUnit === 'basis-points' ? 1 : 100),
  };
}
