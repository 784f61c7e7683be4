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

/** Reads `vol`, `curve`, `vol:NAME` and `curve:NAME`. Null for any other name, and for one that a series has. */
export function wideShockOf(
  instrument: string,
  series: string[],
): { kind: 'vol' | 'curve'; name: string | null } | null {
  const written = instrument.trim();
  const [, kind, name = null] = /^(vol|curve)(?:\s*:\s*(.+))?$/i.exec(written) ?? [];
  if (!kind || series.some((each) => each.trim().toLowerCase() === written.toLowerCase())) return null;
  return { kind: kind.toLowerCase() === 'vol' ? 'vol' : 'curve', name };
}
