import { computed, type ComputedRef } from 'vue';
import { isWarning } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import type { Refusal, SeriesPreview } from '../../imports/types';
import { format } from '../composables/appearance';
import type { NoticeKind } from '../stores/notices';
import { fileName } from '../wording';
import { bookChoice, choiceFor, type ImportFile, type SeriesChoice } from './import-file';
import { offersOf } from './remedies';

/** One line of the list: a file, or a series under it. */
export interface ListRow {
  file: ImportFile;
  seriesName: string | null;
  label: string;
  note: string;
  mark: NoticeKind | null;
  /** What its box ticks: nothing for a series that is refused or added. */
  choices: SeriesChoice[];
}

type Status = Pick<ListRow, 'note' | 'mark'>;

export const ASKING = 'Needs an answer';

function refusedStatus(refusal?: Refusal): Status {
  const isAsked = refusal && (refusal.question !== undefined || offersOf(refusal).length > 0);
  return isAsked ? { note: ASKING, mark: 'warning' } : { note: 'Cannot be read', mark: 'error' };
}

function fileStatus({ preview, isReading }: ImportFile): Status {
  if (!preview) return isReading ? { note: 'Reading…', mark: null } : refusedStatus();
  if (preview.refusal) return refusedStatus(preview.refusal);
  if (preview.isPositions) return { note: 'Positions', mark: null };
  return { note: '', mark: preview.warnings.some(isWarning) ? 'warning' : null };
}

function seriesStatus({ count, kind, warnings }: SeriesPreview, choice: SeriesChoice): Status {
  if (choice.isAdded) return { note: 'Added', mark: 'good' };
  if (choice.failure) return { note: 'Not added', mark: 'error' };
  if (choice.linkedAs !== null && !choice.isTicked) return { note: 'Already linked', mark: 'good' };
  const isCorrected = ({ dates }: Warning): boolean =>
    choice.corrections.some(({ date }) => dates?.includes(date));
  const isOpen = warnings.some((warning) => isWarning(warning) && !isCorrected(warning));
  return { note: format.value.count(count, kind), mark: isOpen ? 'warning' : null };
}

function rowsOf(file: ImportFile): ListRow[] {
  const { series = [], refused = [] } = file.preview ?? {};
  const usable = series.map((one): ListRow => {
    const choice = choiceFor(file, one.name);
    const label = choice.name.trim() || one.name;
    return {
      file,
      seriesName: one.name,
      label,
      choices: choice.isAdded ? [] : [choice],
      ...seriesStatus(one, choice),
    };
  });
  return [
    {
      file,
      seriesName: null,
      label: fileName(file.path),
      choices: file.preview?.isPositions ? [bookChoice(file)] : usable.flatMap(({ choices }) => choices),
      ...fileStatus(file),
    },
    ...usable,
    ...refused.map((refusal) => ({
      file,
      seriesName: refusal.name,
      label: refusal.name,
      choices: [],
      ...refusedStatus(refusal),
    })),
  ];
}

const cached = new WeakMap<ImportFile, ComputedRef<ListRow[]>>();

/** Kept for each file, so that one file of a folder being read does not redo the rows of all the others. */
export function listRows(file: ImportFile): ListRow[] {
  const rows = cached.get(file) ?? computed(() => rowsOf(file));
  cached.set(file, rows);
  return rows.value;
}
