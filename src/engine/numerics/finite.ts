import { FitError } from '../errors';

/** The last guard before a result leaves the engine: no NaN or Infinity anywhere in it. */
export function finite<Result extends object>(result: Result): Result {
  for (const key in result) {
    const value = result[key];
    if (typeof value === 'object' && value !== null) finite(value);
    else if (typeof value === 'number' && !Number.isFinite(value)) {
      throw new FitError(
        'not-finite',
        `The model gives no usable figure here ("${key}" is out of range). Check the data for values far out of ` +
          'scale, or use a simpler model or a shorter horizon.',
      );
    }
  }
  return result;
}
