/** Input or options that cannot be used. The message names the cause, the place and the remedy. */
export class InputError extends Error {
  override name = 'InputError';
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

/** A run that ended without a usable result, although its input was acceptable. */
export class FitError extends Error {
  override name = 'FitError';
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}
