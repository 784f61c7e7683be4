// A price's move, in percent, in the two ways that it is quoted.
import { InputError } from '../errors';

export function logReturnOf(simpleReturn: number): number {
  if (simpleReturn <= -100)
    throw new InputError(
      'bad-move',
      `A simple return of ${simpleReturn}% leaves no price. Give one above -100%.`,
    );
  return 100 * Math.log1p(simpleReturn / 100);
}

export const simpleReturnOf = (logReturn: number): number => 100 * Math.expm1(logReturn / 100);
