import type { Units } from '../findings/units';
import type { Diagnostics, FittedModel } from './types';

const POINTS_A_SIDE = 40;
/** The curve's reach, and the move that its reading describes, in typical days. */
const REACH = 5;
const EXAMPLE = 3;

export function newsImpactCurve(
  { newsImpact }: FittedModel,
  { amount, period }: Units,
): Diagnostics['newsImpact'] {
  const calm = newsImpact(0);
  const returns = Array.from(
    { length: 2 * POINTS_A_SIDE + 1 },
    (_, i) => (i / POINTS_A_SIDE - 1) * REACH * calm,
  );
  const move = Number((EXAMPLE * calm).toPrecision(1));
  const [flat, fall, rise] = [0, -move, move].map((value) => amount(newsImpact(value)));
  const effect =
    fall === rise
      ? `A move of ${amount(move, 1)} either way takes the next ${period}'s volatility to ${fall}`
      : `A fall of ${amount(move, 1)} takes the next ${period}'s volatility to ${fall} and an equal rise to ${rise}`;
  return {
    returns,
    volatility: returns.map((value) => newsImpact(value)),
    reading: `${effect}, against ${flat} after a flat ${period}.`,
  };
}
