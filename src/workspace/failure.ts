import { FitError, InputError, MessageError } from '../engine/errors';
import { messageOf } from '../engine/findings/words';
import type { Failure } from './types';

/** The surroundings failed, not the input or the mathematics: a worker died, a write failed, Cancel. */
export class WorkError extends MessageError {
  override name = 'WorkError';
}

export const cancelled = (): WorkError => new WorkError('cancelled', 'Cancelled.');

export function toFailure(error: unknown): Failure {
  if (error instanceof MessageError) return { name: error.name, ...messageOf(error) };
  return {
    name: 'Error',
    code: 'unexpected',
    message: error instanceof Error ? error.message : String(error),
  };
}

export function fromFailure(failure: Failure): InputError | FitError | WorkError {
  if (failure.name === 'InputError') return new InputError(failure.code, failure);
  if (failure.name === 'FitError') return new FitError(failure.code, failure);
  return new WorkError(failure.code, failure);
}

/** Refused input as a result. Any other error is thrown on. */
export const orRefusal = <Result>(work: Promise<Result>): Promise<Result | InputError> =>
  work.catch((error: unknown) => (error instanceof InputError ? error : Promise.reject(error)));
