import { InvalidArgumentError } from 'commander';
import { isCalendarDate } from '../../engine/calendar/days';
import { currencyBeside, parseAmount } from '../../imports/positions/amounts';
import type { Correction } from '../../imports/types';

type Parser<Value> = (text: string) => Value;

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** `Number` alone would take an empty text as 0, and `0x10` as 16. */
export function number(
  expected = 'a number',
  accepts: (value: number) => boolean = () => true,
): Parser<number> {
  return (text) => {
    const value = DECIMAL.test(text.trim()) ? Number(text) : NaN;
    if (!Number.isFinite(value) || !accepts(value)) throw new InvalidArgumentError(`Give ${expected}.`);
    return value;
  };
}

export const positive = number('a number above 0', (value) => value > 0);

/** Money, also as the window's fields read it: `250k`, `2,000,000`. A currency is refused, since nothing converts it. */
export function money(expected: string, accepts: (value: number) => boolean): Parser<number> {
  return (text) => number(expected, accepts)(currencyBeside(text) ? '' : `${parseAmount(text, 'point')}`);
}

export const positiveMoney = money('a number above 0, such as 250000 or 5m', (value) => value > 0);

export function whole(least: number, most: number): Parser<number> {
  return number(
    `a whole number from ${least} to ${most}`,
    (value) => Number.isInteger(value) && value >= least && value <= most,
  );
}

export function filled(text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('It may not be empty.');
  return text;
}

export function date(text: string): string {
  if (!isCalendarDate(text)) {
    throw new InvalidArgumentError('Give a date as YYYY-MM-DD.');
  }
  return text;
}

export function order(text: string): [number, number] {
  const lags = /^([1-3])(?:, ?| )([0-3])$/.exec(text);
  if (!lags) throw new InvalidArgumentError('Give P,Q with P from 1 to 3 and Q from 0 to 3, such as 1,1.');
  return [Number(lags[1]), Number(lags[2])];
}

export function split(text: string): Correction {
  const parts = /^([^=]+)=([^:]+)(?::(.+))?$/.exec(text);
  if (!parts) throw new InvalidArgumentError('Give DATE=RATIO, such as 2024-06-10=10 or 2024-06-10=3:2.');
  return { kind: 'split', date: date(parts[1]), ratio: positive(parts[2]) / positive(parts[3] ?? '1') };
}

export function orNone<Value>(parse: Parser<Value>): Parser<Value | 'none'> {
  return (text) => (text === 'none' ? text : parse(text));
}

/** For an option that may be given several times. */
export function repeated<Value>(parse: Parser<Value>): (text: string, earlier?: Value[]) => Value[] {
  return (text, earlier = []) => [...earlier, parse(text)];
}

/** For an option that may also list its values with commas, which PowerShell hands over as spaces. */
export function listed<Value>(parse: Parser<Value>): (text: string, earlier?: Value[]) => Value[] {
  return (text, earlier = []) => [
    ...new Set([
      ...earlier,
      ...text
        .trim()
        .split(/\s*,\s*|\s+/)
        .map(parse),
    ]),
  ];
}
