import { parseNumber } from '../cells/numbers';
import { type Cell, simplify } from '../cells/text';
import type { DecimalMark } from '../types';
import { unmarked } from './credits';
import { currencyCode } from './currencies';
import { scaleOf } from './headings';

/** A number, also as people type one: `250k`, `-1.5m`. NaN for anything else, a percentage included. CR and DR give no sign here. */
export function parseAmount(cell: Cell, mark: DecimalMark): number {
  if (typeof cell === 'number') return cell;
  if (cell.includes('%')) return NaN;
  const plain = parseNumber(cell.endsWith('R') || cell.endsWith('R.') ? unmarked(cell) : cell, mark);
  if (!Number.isNaN(plain) || cell.length > 64) return plain;
  const [, digits, word, closing] = /^(.*\d) ?(\p{L}+)(\)?)$/u.exec(simplify(cell)) ?? [];
  const scale = word && scaleOf(word);
  // Without the rounding, 1.1m would be 1,100,000.0000000002.
  return scale ? Number((parseNumber(digits + closing, mark) * scale).toPrecision(15)) : NaN;
}

export const isAmount = (cell: Cell): boolean =>
  !Number.isNaN(parseAmount(cell, 'point')) || !Number.isNaN(parseAmount(cell, 'comma'));

/** The currency written beside an amount, as in `€1,000` or `1,000 CHF`. */
export function currencyBeside(cell: Cell): string | null {
  if (typeof cell === 'number') return null;
  if (/\dp$/.test(cell)) return 'GBX';
  const [sign] = /[A-Z]{0,2}\p{Sc}|\p{L}{3,}/u.exec(cell) ?? [];
  return sign ? currencyCode(sign, 'known') : null;
}
