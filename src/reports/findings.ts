import { isWarning } from '../engine/findings/words';
import type { Warning } from '../engine/types';

/** What may make today's figures wrong, what the user has checked and found right, and the rest. */
export function sortFindings(findings: Warning[]): Record<'warnings' | 'accepted' | 'notes', Warning[]> {
  const open = findings.filter(({ accepted }) => !accepted);
  return {
    warnings: open.filter(isWarning),
    accepted: findings.filter(({ accepted }) => accepted),
    notes: open.filter((found) => !isWarning(found)),
  };
}
