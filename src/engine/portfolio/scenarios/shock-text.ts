import type { Shock } from '../types';

type Move = Pick<Shock, 'move' | 'unit'>;

const MOVE = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(%|bps?|pts?|points?)?$/i;

/** Reads `-10`, `-10%`, `25bp` or `1.5 points`. Null for anything else. */
export function parseMove(text: string): Move | null {
  const [, number, written] = MOVE.exec(text.trim().replace('−', '-')) ?? [];
  if (number === undefined) return null;
  const unit = written === '%' ? '%' : /^b/i.test(written) ? 'bp' : 'points';
  return { move: Number(number), ...(written && { unit }) };
}

/** As `parseMove` reads it. A percentage needs no sign, since it is the default. */
export const shockText = ({ move, unit }: Move): string =>
  `${move}${unit === 'points' ? 'pt' : unit === 'bp' ? unit : ''}`;
