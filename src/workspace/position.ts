import { InputError } from '../engine/errors';
import type { RiskRequest } from '../engine/risk/types';
import type { PositionInput, InstrumentRow, HeldPosition } from './types';

/** A request for risk, with the instrument's own position where the request gives none. */
export function withPosition(position: HeldPosition | null, request: RiskRequest = {}): RiskRequest {
  if (typeof request.dv01 === 'number') return request;
  return {
    ...request,
    side: request.side ?? position?.side ?? 'long',
    position: request.position === undefined ? (position?.value ?? null) : request.position,
  };
}

export function toPosition(
  holding: PositionInput,
  { name, levelUnit }: Pick<InstrumentRow, 'name' | 'levelUnit'>,
): HeldPosition {
  const { dv01, currency } = holding;
  if (dv01 === undefined) {
    const { value, side } = holding as HeldPosition;
    if (Number.isFinite(value) && value > 0) return { value, side, currency };
    throw new InputError(
      'bad-position',
      `A position's value, long or short, must be a number above 0, not ${value}.`,
    );
  }
  if (levelUnit !== 'percent' && levelUnit !== 'basis-points') {
    throw new InputError(
      'bad-position',
      `${name} is not read as a yield or a spread, so it has no DV01. Give the position's value.`,
    );
  }
  if (!Number.isFinite(dv01) || dv01 === 0)
    throw new InputError('bad-position', `A DV01 must be a number other than 0, not ${dv01}.`);
  const value = Math.abs(dv01) * (levelUnit === 'percent' ? 100 : 1);
  return { value, side: dv01 > 0 ? 'short' : 'long', currency, dv01 };
}
