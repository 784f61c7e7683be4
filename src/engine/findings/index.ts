import type { Warning } from '../types';
import { CALM_CHECKS, runawayForecast } from './calm-checks';
import type { CheckedFit } from './fitted';
import { inputFindings } from './input-checks';
import { MEAN_CHECKS } from './mean-checks';
import { POSTERIOR_CHECKS } from './posterior-checks';

export { moveFindings } from './moves/judge';

const CHECKS = [...POSTERIOR_CHECKS, runawayForecast, ...MEAN_CHECKS, ...CALM_CHECKS];

/** What a fit's reader should know, the gravest first. Single moves are left to `moveFindings`. */
export function warningsOf(fitted: CheckedFit): Warning[] {
  return [
    ...CHECKS.map((check) => check(fitted)).filter((found) => found !== false),
    ...inputFindings(fitted),
  ];
}
