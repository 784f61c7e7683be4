import { isWarning } from '../engine/findings/words';
import type { InstrumentRow, Status } from '../workspace/types';
import type { IconName } from './components/AppIcon.vue';
import type { NoticeKind } from './stores/notices';

export interface Mark {
  label: string;
  tone: NoticeKind;
  icon?: IconName;
}

/** A word and a shape as well as a colour. From the least to the most pressing. */
export const STATUS_MARKS: Record<Status, Mark> = {
  fresh: { label: 'Up to date', tone: 'good', icon: 'good' },
  warning: { label: 'Warning', tone: 'warning', icon: 'warning' },
  stale: { label: 'Stale', tone: 'warning', icon: 'clock' },
  failed: { label: 'Failed', tone: 'error', icon: 'error' },
};

export const NOT_CONVERGED: Mark = { label: 'Not converged', tone: 'error', icon: 'warning' };
const SAMPLE: Mark = { label: 'Sample', tone: 'info' };

export const needsAttention = (row: InstrumentRow): boolean => row.status !== 'fresh' || !row.converged;

/** Also where a more pressing status stands in front of the warning. */
export const isWarned = ({ status, warnings }: InstrumentRow): boolean =>
  status === 'warning' || warnings.some(isWarning);

export const isOffAuto = (row: InstrumentRow): boolean => row.model.variance !== 'auto';

/** What must stand beside an instrument's numbers, the most pressing first. */
export function marksOf(row: InstrumentRow): Mark[] {
  const { source, status, converged } = row;
  const isSample = source.kind === 'sample';
  // The sample's prices are old, so it is not called fresh; "Not converged" is itself the warning.
  return [
    ...(converged ? [] : [NOT_CONVERGED]),
    ...(status === 'warning' || (status === 'fresh' && isSample) ? [] : [STATUS_MARKS[status]]),
    ...(converged && isWarned(row) ? [STATUS_MARKS.warning] : []),
    ...(isSample ? [SAMPLE] : []),
  ];
}
