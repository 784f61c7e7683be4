import { updatePosterior } from '../../engine';
import { INPUT_LABELS } from '../../engine/labels';
import { INPUT_NAMES, observationsOf } from '../../engine/observations';
import type { Posterior, ReturnSeries, Strategy } from '../../engine/types';
import { fitHistory } from '../../findings/fit';
import { toReturns } from '../../imports/returns';
import { plural } from '../../text';
import type { Merge } from '../merge';
import type { InstrumentState } from '../store/instruments';
import type { LedgerRow } from '../types';
import { afterRestatement } from './decided';
import { withLineage } from './lineage';
import type { Fitted } from './load';
import { buildRevision, ledgerRow, recentVolatilities, type Revision } from './revise';

export interface Advance {
  revision: Revision;
  newDays: number;
  refitted: boolean;
  notes: string[];
}

/**
 * Brings the posterior up to the end of the merged history, one day and one ledger row at a time. `changes`
 * are those to the instrument's state, and `recordedUpTo` gives the last day that its ledger has.
 */
export function advance(
  before: Fitted,
  merge: Merge,
  changes: Partial<InstrumentState>,
  strategy: Strategy,
  recordedUpTo: () => string,
): Advance {
  const { instrument } = before;
  const { history } = merge;
  const { state, notes } = afterRestatement({ ...instrument, ...changes }, before.history, history);
  const { selection } = state;
  const series = toReturns(history, selection);
  const known = countUpTo(series, before.series);
  const newDays = series.values.length - known;
  const isRevised = merge.revisedFrom !== null;
  // Days that stood still also leave the returns, once they have lasted long enough to be a suspension.
  const refitted = known !== before.posterior.count || (isRevised && !startsWith(series, before.series));
  if (refitted && !isRevised)
    notes.push(
      history.rollDates
        ? 'The gaps between contracts no longer count as moves.'
        : 'Days with no trading no longer count as calm ones.',
    );
  if (!refitted && merge.notes.length === 0) notes.push(...describeRestatedInputs(before.series, series));

  // A new fit stands in for the first new day's step, so that the ledger shows it.
  let posterior: Posterior = refitted
    ? { ...fitHistory(history, selection, instrument.options, { count: known + 1 }).posterior, step: 'refit' }
    : before.posterior;
  const { sparkline } = instrument.summary;
  const earlierVolatilities = refitted
    ? recentVolatilities(posterior, series)
    : sparkline.slice(0, newDays > 0 ? undefined : -1);
  const earlierRows: LedgerRow[] = [];
  while (posterior.count < series.values.length) {
    if (posterior !== before.posterior) earlierRows.push(ledgerRow(posterior, series));
    posterior = updatePosterior(posterior, series, strategy, posterior.count + 1);
  }

  const changedAt = newDays > 0 ? new Date().toISOString() : instrument.changedAt;
  const revision = buildRevision({
    state: { ...state, changedAt, failure: null },
    history,
    series,
    posterior,
    earlierRows,
    earlierVolatilities,
    isUpdate: !refitted,
  });
  if (instrument.summary.isUnrecorded || instrument.selection.to) {
    // Days that were forecast as they came keep their rows, and the gaps between them are not filled in.
    const end = recordedUpTo();
    const start = newDays > 0 ? [ledgerRow(before.posterior, before.series)] : [];
    revision.ledger = [...start, ...revision.ledger].filter(({ asOf }) => isLater(asOf, end));
  }
  return {
    revision: withLineage(revision, before, merge),
    newDays,
    refitted,
    notes: [...merge.notes, ...notes],
  };
}

/** By length first, so that in a series without dates #999 comes before #1000. */
const isLater = (day: string, other: string): boolean =>
  day.length === other.length ? day > other : day.length > other.length;

/** How many of the returns fall on or before the last day of the earlier series. */
function countUpTo(series: ReturnSeries, earlier: ReturnSeries): number {
  const lastDate = earlier.dates?.at(-1);
  if (!series.dates || !lastDate) return earlier.values.length;
  return series.dates.findLastIndex((date) => date <= lastDate) + 1;
}

function startsWith(series: ReturnSeries, earlier: ReturnSeries): boolean {
  return earlier.values.every((value, i) => Math.abs(value - series.values[i]) < 1e-9);
}

/** A smaller change is a vendor's rounding. */
const TOLERANCE = 0.1;

const isSame = (old: number, fresh: number): boolean =>
  Number.isNaN(old) ? Number.isNaN(fresh) : Math.abs(fresh - old) <= TOLERANCE * old;

/** For the log: the known days whose range, realised variance or implied volatility the file now gives otherwise. */
function describeRestatedInputs(before: ReturnSeries, after: ReturnSeries): string[] {
  if (!before.inputs || !after.inputs) return [];
  const [old, fresh] = [before, after].map((series) => observationsOf(series, before.values.length));
  return INPUT_NAMES.flatMap((name) => {
    const [was, is] = [old[name], fresh[name]];
    if (!was || !is) return [];
    const days = [...was.keys()].filter((day) => !isSame(was[day], is[day]));
    if (days.length === 0) return [];
    const last = days[days.length - 1];
    const date = before.dates?.[last] ?? `day ${last + 1}`;
    const when = days.length === 1 ? date : `${plural(days.length, 'day')}, up to ${date}`;
    return `The file has changed ${INPUT_LABELS[name]} of ${when}.`;
  });
}
