import { MessageError } from '../../engine/errors';
import { inReport } from '../../findings/wording/controls';
import { ISO_DATES } from '../../reports/contents';
import type { Attempt } from '../../reports/types';

/** A part that cannot be calculated, such as the backtest of a short series, does not cost the chapter. */
export function attempt<T>(work: () => T): Attempt<T> {
  try {
    return { value: work() };
  } catch (error) {
    if (error instanceof MessageError) return { reason: inReport(error, ISO_DATES) };
    throw error;
  }
}
