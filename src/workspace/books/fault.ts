import { FitError, InputError } from '../../engine/errors';
import { inReport } from '../../findings/wording/controls';
import { toFailure } from '../failure';

/** Whether it is the positions or the prices that are at fault, and not the workspace or Volcast. */
export const isFaultOfBook = (error: unknown): error is InputError | FitError =>
  (error instanceof InputError || error instanceof FitError) && !error.code.startsWith('workspace-');

/** Whatever is wrong with a file or a book fails that book alone. Anything else is thrown on. */
export function causeOf(error: unknown): string {
  const failure = toFailure(error);
  const { code } = failure;
  if (code === 'cancelled' || (code.startsWith('workspace-') && code !== 'workspace-damaged')) throw error;
  // It is stored as text, so a setting is named as its control is labelled.
  return inReport(failure, { date: (day) => day });
}
