import type { Warning } from '../types';
import { warningsOf as checkFit } from './fit-checks';
import type { Fitted } from './fitted';

/** What a fit's reader should know, the gravest first. */
export function warningsOf(fitted: Fitted): Warning[] {
  return checkFit({ ...fitted, persistence: fitted.forecast.persistence });
}
