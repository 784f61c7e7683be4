// A vendor that rescales its past prices, or keeps them in single precision, changes every hash of them and no return
// beyond its rounding. The lineage lets a book's record tell that from a correction.
import { isDeepStrictEqual } from 'node:util';
import { namesOf, type ColumnName, type Frame } from '../../imports/frame';
import type { Correction } from '../../imports/types';
import type { Merge } from '../merge';
import { RELATIVE_NOISE } from '../merge/keyed-series';
import type { Lineage } from '../store/instruments';
import type { Fitted } from './load';
import type { Revision } from './revise';

/** Runs older than the oldest that is kept are judged by their hashes alone. */
const MOST_RESTATEMENTS = 20;
const NEVER_RESCALED: ColumnName[] = ['realised', 'implied'];

function firstChangedCell(before: Frame, after: Frame, name: ColumnName): string[] {
  const [old, fresh] = [before.columns?.[name], after.columns?.[name]];
  if (!old || !fresh || old === fresh) return [];
  const row = old.findIndex(
    (cell, at) =>
      cell !== fresh[at] && Math.abs((cell ?? 0) - (fresh[at] ?? 0)) > RELATIVE_NOISE * Math.abs(cell ?? 0),
  );
  return row < 0 ? [] : [before.dates?.[row] ?? ''];
}

const datesNotIn = (some: Correction[] = [], others: Correction[] = []): string[] =>
  some.filter((one) => !others.some((other) => isDeepStrictEqual(one, other))).map(({ date }) => date);

/** Without a `merge`, the revision has the same prices as before, or starts a lineage of its own. */
export function withLineage(revision: Revision, { instrument, history }: Fitted, merge?: Merge): Revision {
  if (!merge && revision.history.values !== history.values) return revision;
  const [old, fresh] = [instrument, revision.state].map(({ selection }) => selection.corrections);
  const columns = merge?.isRescaled ? NEVER_RESCALED : namesOf(history.columns);
  const [from] = [
    ...(merge ? [merge.revisedFrom ?? []].flat() : [...datesNotIn(old, fresh), ...datesNotIn(fresh, old)]),
    ...columns.flatMap((name) => firstChangedCell(history, revision.history, name)),
  ].sort();
  const known = instrument.summary.lineage ?? { since: instrument.revision, restated: [] };
  const lineage = from === undefined ? known : restated(known, instrument.revision, from);
  return { ...revision, state: { ...revision.state, summary: { ...revision.state.summary, lineage } } };
}

function restated(known: Lineage, revision: number, from: string): Lineage {
  const all = [...known.restated.filter((earlier) => earlier.from < from), { revision, from }];
  if (all.length <= MOST_RESTATEMENTS) return { ...known, restated: all };
  return { since: all[0].revision + 1, restated: all.slice(1) };
}

/** Whether the days up to `date` are, rounding apart, those that an earlier revision had. */
export const isUnrestated = (lineage: Lineage | undefined, revision: number, date: string): boolean =>
  lineage !== undefined &&
  revision >= lineage.since &&
  !lineage.restated.some((each) => each.revision >= revision && each.from <= date);
