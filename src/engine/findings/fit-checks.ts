import type { Band } from '../forecast/types';
import type { Warning } from '../types';
import type { Fitted } from './fitted';
import { warningsOf as check } from './index';

/** For a caller that has no series. */
export function warningsOf(given: Omit<Fitted, 'series' | 'forecast'> & { persistence: Band }): Warning[] {
  return check({ ...given, series: { name: '', dates: null, values: [...given.returns] }, forecast: given });
}
