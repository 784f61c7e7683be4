import { FitError, InputError } from '../../engine/errors';
import { toFailure } from '../failure';

/** Whether it is the positions or the prices that are at fault, and not the workspace or Volcast. */
export const isFaultOfBook = (error: unknown): error is InputError | FitError =>
  (error instanceof InputError || error instanceof FitError) && !error.code.startsWith('workspace-');

/** Whatever is wrong with a file or a book fails that book alone. Anything else is thrown on. */
export function causeOf(error: unknown): string {
  const { code, message } = toFailure(error);
  if (code === 'cancelled' || (code.startsWith('workspace-') && code !== 'workspace-damaged')) throw error;
  return message;
}
