// What one shock, as it was written, means for a factor.
import { InputError } from '../../errors';
import { isCurrency, RateTable } from '../holdings/currencies';
import type { ResolvedBook } from '../holdings/resolved-book';
import type { RiskFactor } from '../market/risk-factor';
import type { Shock } from '../types';

const LARGEST_MOVE = 1e6;
/** In percentage points. With no unit, a yield's larger move was surely meant in basis points. */
const LARGEST_YIELD_MOVE = { bare: 10, withUnit: 50 };

export interface FactorShock {
  name: string;
  factor: RiskFactor;
  move: number;
  /** What it does, in words. */
  description: string;
}

export function refuse(reason: string): never {
  throw new InputError('bad-shock', `The shock: ${reason}`);
}

export function readShock(book: ResolvedBook, shock: Shock): FactorShock {
  if (!(Math.abs(shock.move) <= LARGEST_MOVE))
    refuse(`The move of ${shock.instrument} is not a usable number.`);
  const currency = currencyShock(book, shock);
  if (currency) return currency;
  const factor = book.factor(shock.instrument, 'The shock');
  const { name, levelUnit } = factor;
  if (levelUnit && levelUnit !== 'plain') {
    const points = yieldPoints(name, shock);
    const move = levelUnit === 'basis-points' ? 100 * points : points;
    return { name, factor, move, description: `${name} ${went(100 * points, ' bp')}` };
  }
  const { last } = factor.instrument;
  if (last === null && Boolean(levelUnit) !== (shock.unit === 'points'))
    refuse(`${name} has no last ${levelUnit ? 'level to take a percentage of' : 'price to add points to'}.`);
  if (levelUnit) {
    const level = Math.abs((last ?? 0) - factor.moveBetween(book.day, factor.lastDay));
    const move = shock.unit === 'points' ? shock.move : (level * percentOf(shock)) / 100;
    return { name, factor, move, description: `${name} ${went(move, ' points')}` };
  }
  const percent =
    shock.unit === 'points' ? (100 * shock.move) / (factor.priceOn(book.day) ?? NaN) : percentOf(shock);
  const move = logMove(name, percent);
  return { name, factor, move, description: `${name} ${went(percent, '%')}${pairMeaning(name, move)}` };
}

/** A bare currency code moves that currency's value, whichever way up its rate is quoted. */
function currencyShock(book: ResolvedBook, shock: Shock): FactorShock | null {
  const code = shock.instrument.trim().toUpperCase();
  const base = book.book.ratesAgainst?.trim().toUpperCase();
  const isSeries = book.names.some((name) => name.trim().toUpperCase() === code);
  const against = isSeries ? base : book.currency;
  if (!against || against === code || !isCurrency(code) || shock.unit === 'points') return null;
  const [rate] = new RateTable(book.names, book.book).find(code, against) ?? [];
  if (!rate) return null;
  const percent = percentOf(shock);
  return {
    name: code,
    factor: book.factor(rate[0], 'The shock'),
    move: rate[1] * logMove(code, percent),
    description: `${code} ${went(percent, '%')} against ${against}`,
  };
}

function yieldPoints(name: string, { move, unit }: Shock): number {
  const points = unit === 'bp' ? move / 100 : move;
  if (Math.abs(points) > LARGEST_YIELD_MOVE[unit === 'bp' || unit === 'points' ? 'withUnit' : 'bare'])
    refuse(
      `${name} is a yield, and cannot move by ${Math.abs(points)} percentage points.${unit === 'bp' ? '' : ` For basis points, write ${move}bp.`}`,
    );
  return points;
}

const percentOf = ({ move, unit }: Shock): number => (unit === 'bp' ? move / 100 : move);

function logMove(name: string, percent: number): number {
  if (!(percent > -100)) refuse(`${name} cannot fall by ${rounded(-percent)}%. Give a move above -100%.`);
  return Math.log1p(percent / 100);
}

/** For a name such as EURUSD, which of its currencies gains. */
function pairMeaning(name: string, move: number): string {
  const spelt = name.trim().toUpperCase();
  const [, first, second] =
    /^([A-Z]{3})[/_.\- ]?([A-Z]{3})\b/.exec(spelt) ?? /^()([A-Z]{3})=X$/.exec(spelt) ?? [];
  const priced = first || 'USD';
  if (!second || !isCurrency(priced) || !isCurrency(second) || move === 0) return '';
  return `, so ${priced} ${move > 0 ? 'strengthens' : 'weakens'} against ${second}`;
}

const rounded = (size: number): number => Number(size.toPrecision(4));
export const went = (size: number, unit: string): string =>
  size === 0 ? 'stays' : `${size > 0 ? 'rises' : 'falls'} by ${rounded(Math.abs(size))}${unit}`;
