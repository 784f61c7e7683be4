import { dayOf, isCalendarDate } from '../calendar/days';
import { InputError } from '../errors';
import { words, type Text } from '../findings/words';
import type { Rates } from '../portfolio/holdings/currencies';
import type { Position } from '../portfolio/types';
import type { ContractFinding } from './findings';

/** A position whose series and exchange rates have been found. */
export interface ContractRow {
  position: Position;
  row: number;
  /** Where it stands, for a message. */
  place: string;
  /** The series that its instrument names, if there is one. */
  series: string | null;
  currency: string | null;
  /** 0.01 for pence. */
  unit: number;
  rates: Rates;
  /** Where it is being valued, what that finds. */
  findings?: ContractFinding[];
}

const COLUMNS = {
  instrument: 'Instrument',
  quantity: 'Quantity',
  value: 'Value',
  multiplier: 'Multiplier',
  strike: 'Strike',
  expiry: 'Expiry',
  exercise: 'Exercise',
  impliedVolatility: 'Implied volatility',
  price: 'Price',
  dividendYield: 'Dividend yield',
  coupon: 'Coupon',
  maturity: 'Maturity',
  frequency: 'Frequency',
  dayCount: 'Day count',
  curve: 'Curve',
  spread: 'Spread',
} as const;

type Term = keyof typeof COLUMNS;
type Placed = Pick<ContractRow, 'position' | 'place'>;

/** Beyond this, the squares and products of amounts may overflow. */
export const LARGEST_AMOUNT = 1e30;

export function report({ findings }: ContractRow, code: ContractFinding['code'], subject: string): void {
  findings?.push({ code, subject });
}

export function refuse({ place }: Placed, term: Term, reason: Text): never {
  throw new InputError('bad-terms', words`${place}, column ${COLUMNS[term]}: ${reason}`);
}

/** `missing` is the message for an empty cell. */
export function requireTerm(row: Placed, term: Term, missing: string): void {
  if ((row.position[term] ?? '') === '') refuse(row, term, missing);
}

/** Refuses a term that is given, and is not a number from `least` to `most`. */
export function checkRange(row: Placed, term: Term, least: number, most: number, remedy: string): void {
  const value = row.position[term];
  if (value != null && !(typeof value === 'number' && value >= least && value <= most))
    refuse(row, term, `${String(value)} cannot be right. ${remedy}`);
}

export const checkPositive = (row: Placed, term: Term): void =>
  checkRange(row, term, Number.MIN_VALUE, LARGEST_AMOUNT, 'Give a number above zero.');

export function checkDate(row: Placed, term: 'expiry' | 'maturity'): void {
  const date = row.position[term];
  if (date != null && !(typeof date === 'string' && isCalendarDate(date)))
    refuse(row, term, `${String(date)} is not a date. Write it as YYYY-MM-DD.`);
}

export function checkChoice(row: Placed, term: Term, choices: readonly (string | number)[]): void {
  const value = row.position[term];
  if (value != null && !choices.includes(value))
    refuse(row, term, `${value} is not known. Give one of ${choices.join(', ')}.`);
}

/** A contract is sized by a quantity or a value. */
export function checkSize(row: Placed): void {
  if (row.position.value == null) requireTerm(row, 'quantity', 'The position has no size. Give a quantity.');
  for (const term of ['quantity', 'value'] as const)
    checkRange(row, term, -LARGEST_AMOUNT, LARGEST_AMOUNT, 'Give a usable number.');
  checkPositive(row, 'multiplier');
}

export const typeOf = ({ type }: Position): string => type?.trim().toLowerCase() ?? '';

/** The day on which the row's price was true: its own date, if that lies before the book's. */
export const quoteDayOf = ({ date }: Position, day: number): number =>
  date ? Math.min(day, dayOf(date)) : day;
