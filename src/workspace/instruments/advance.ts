import { updatePosterior } from '../../engine';
import type { Posterior, ReturnSeries, Strategy } from '../../engine/types';
import { fitHistory } from '../../findings/fit';
import { toReturns } from '../../imports/returns';
import type { ImportedSeries, Selection } from '../../imports/types';
import type { Merge } from '../merge';
import type { InstrumentState } from '../store/instruments';
import type { LedgerRow } from '../types';
import type { Fitted } from './load';
import { buildRevision, ledgerRow, recentVolatilities, type Revision } from './revise';

export interface Advance {
  revision: Revision;
  newDays: number;
  refitted: boolean;
  notes: string[];
}

/** Brings the posterior up to the end of the merged history, one day and one ledger row at a time. */
export function advance(
  before: Fitted,
  merge: Merge,
  link: Pick<InstrumentState, 'source' | 'fingerprint'>,
  strategy: Strategy,
): Advance {
  const { instrument } = before;
  const { history } = merge;
  const { selection, notes } = carrySelection(instrument.selection, before.history, history);
  const series = toReturns(history, selection);
  const known = countUpTo(series, before.series);
  const newDays = series.values.length - known;
  // Days that stood still also leave the returns, once they have lasted long enough to be a suspension.
  const refitted = known !== before.posterior.count || (merge.revised && !startsWith(series, before.series));
  if (refitted && !merge.revised) notes.push('Days with no trading no longer count as calm ones.');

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
  const state = { ...instrument, ...link, selection, changedAt, failure: null };
  const revision = buildRevision({
    state,
    history,
    series,
    posterior,
    earlierRows,
    earlierVolatilities,
    isUpdate: !refitted,
  });
  return { revision, newDays, refitted, notes: [...merge.notes, ...notes] };
}

/** How many of the returns fall on or before the last day of the earlier series. */
function countUpTo(series: ReturnSeries, earlier: ReturnSeries): number {
  const lastDate = earlier.dates?.at(-1);
  if (!series.dates || !lastDate) return earlier.values.length;
  return series.dates.findLastIndex((date) => date <= lastDate) + 1;
}

function startsWith(series: ReturnSeries, earlier: ReturnSeries): boolean {
  return earlier.values.every((value, i) => Math.abs(value - series.values[i]) < 1e-9);
}

/** Opens the selection's end, and drops a split that the file now allows for: it would count twice. */
function carrySelection(
  selection: Selection,
  before: ImportedSeries,
  after: ImportedSeries,
): { selection: Selection; notes: string[] } {
  const notes: string[] = [];
  const corrections = selection.corrections?.filter((correction) => {
    if (correction.kind !== 'split') return true;
    const moved = logJump(after, correction.date) - logJump(before, correction.date);
    const adjustedByVendor = Math.abs(moved - Math.log(correction.ratio)) < Math.abs(moved);
    if (adjustedByVendor)
      notes.push(`The file now allows for the split of ${correction.date}, so your adjustment was dropped.`);
    return !adjustedByVendor;
  });
  return { selection: { ...selection, to: null, corrections }, notes };
}

/** The log return into the first day on or after `date`. */
function logJump({ dates, values }: ImportedSeries, date: string): number {
  const index = dates?.findIndex((each) => each >= date) ?? -1;
  return index > 0 ? Math.log(values[index] / values[index - 1]) : 0;
}
