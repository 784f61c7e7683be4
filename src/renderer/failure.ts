import { RequestError } from '../preload/client';

export function isCancelled(error: unknown): boolean {
  return error instanceof RequestError && error.code === 'cancelled';
}

/** A failed request has a message for the user. Anything else is a fault of ours, and is thrown on. */
export function asRequestError(error: unknown): RequestError {
  if (error instanceof RequestError) return error;
  throw error;
}
