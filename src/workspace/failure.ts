import { FitError, InputError } from '../engine/errors';
import type { Failure } from './types';

/** The surroundings failed, not the input or the mathematics: a worker died, a write failed, Cancel. */
export class WorkError extends Error {
  override name = 'WorkError';
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export const cancelled = (): WorkError => new WorkError('cancelled', 'Cancelled.');

export function toFailure(error: unknown): Failure {
  if (error instanceof InputError || error instanceof FitError || error instanceof WorkError) {
    return { name: error.name, code: error.code, message: error.message };
  }
  return {
    name: 'Error',
    code: 'unexpected',
    message: error instanceof Error ? error.message : String(error),
  };
}

export function fromFailure({ name, code, message }: Failure): InputError | FitError | WorkError {
  if (name === 'InputError') return new InputError(code, message);
  if (name === 'FitError') return new FitError(code, message);
  return new WorkError(code, message);
}
