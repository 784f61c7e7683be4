import { isHeadline } from '../engine/risk/limits';
import type { RiskFigure } from '../engine/risk/types';
import { shareOfPosition, type SeriesKind } from './measure';

type Loss = { var: number; es: number };

interface Held extends Pick<SeriesKind, 'levelUnit'> {
  risk: RiskFigure[];
  heldRisk?: Loss | null;
  position: { value: number } | null;
  positionRisk: Loss | null;
}

/** The one-period 99% figures of a long position, as a share of it or in a level's unit. The ES leaves out that a share bends. */
export function longLoss(risk: RiskFigure[], isLevel: boolean): Loss | null {
  const figure = risk.find(isHeadline);
  if (!figure || isLevel) return figure ?? null;
  return { var: shareOfPosition(figure.var), es: shareOfPosition(figure.es) };
}

/** The same for the side that is held. */
export function heldLoss({ heldRisk, position, positionRisk, risk, levelUnit }: Held): Loss | null {
  if (heldRisk) return heldRisk;
  if (levelUnit || !position || !positionRisk) return longLoss(risk, Boolean(levelUnit));
  return { var: (100 * positionRisk.var) / position.value, es: (100 * positionRisk.es) / position.value };
}

/** By how many percent `now` is above `before`. */
export function percentChange(now: number, before: number | null): number | null {
  return before === null ? null : 100 * (now / before - 1);
}

/** The side that is held. A level has no long and short that people agree on, so it goes by what hurts. */
export function sideName(side: 'long' | 'short', isLevel: boolean): string {
  return isLevel ? `on a ${side === 'long' ? 'fall' : 'rise'}` : side;
}
